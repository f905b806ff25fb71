import { type Level, LEVELS } from '@/lib/api/history';
import type { Retention, Storage } from '@/lib/api/storage';
import type { Db } from '../db/client';
import { findPartitions, type Partition, PARTITIONED } from './partitions';
import { expiredOf } from './retention';
import { DAY_MS, isoOf, sqlMs } from './time';

const YEAR_DAYS = 365;
/** The rate of growth is taken from the partitions that reach into this time. */
const RECENT_MS = 7 * DAY_MS;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const bytesOf = (partitions: Partition[]) => sum(partitions.map(({ bytes }) => bytes));

async function findSizes(db: Db) {
  const [sizes] = await db.$queryRaw<[{ database: number; incidents: number; firstAt: number | null }]>`
    SELECT pg_database_size(current_database())::float8 AS database,
      (pg_total_relation_size('incident_readings') + pg_total_relation_size('incident_states'))::float8 AS incidents,
      (SELECT ${sqlMs('min(first_at)')} FROM streams) AS "firstAt"`;
  return sizes;
}

/** The disk in use, and what `retention` would make of it. */
export async function measureStorage(db: Db, retention: Retention, now: number): Promise<Storage> {
  const [partitions, sizes] = await Promise.all([findPartitions(db), findSizes(db)]);
  const firstAt = sizes.firstAt ?? now;
  const daysSince = (at: number | undefined) => (now - Math.max(at ?? now, firstAt)) / DAY_MS;
  const canForecast = daysSince(firstAt) >= 1;
  const forecast = (bytes: number) => (canForecast ? Math.round(bytes) : null);
  const allExpired = expiredOf(partitions, retention, now);

  const levels = LEVELS.map((level: Level) => {
    const isOwn = ({ table }: Partition) => PARTITIONED[table].level === level;
    const [own, expired] = [partitions.filter(isOwn), allExpired.filter(isOwn)];
    const recent = own.filter(({ startsAt, endsAt }) => endsAt > now - RECENT_MS && startsAt <= now);
    const bytesADay = bytesOf(recent) / Math.max(1, daysSince(recent[0]?.startsAt));
    // A partition goes only when all of it is too old.
    const mostDays = retention[level] + PARTITIONED[level].days;
    const lastExpired = expired.at(-1);
    return {
      level,
      bytes: bytesOf(own),
      forecastBytes: forecast(Math.min(bytesADay * mostDays, bytesOf(own) + bytesADay * YEAR_DAYS)),
      oldestAt: own[0] ? isoOf(Math.max(own[0].startsAt, firstAt)) : null,
      expired: lastExpired ? { before: isoOf(lastExpired.endsAt), bytes: bytesOf(expired) } : null,
    };
  });
  // Runs come weekly, so fewer days than that would overstate them.
  const incidentGrowth = (sizes.incidents * YEAR_DAYS) / Math.max(7, daysSince(firstAt));
  const incidents = { bytes: sizes.incidents, forecastBytes: forecast(sizes.incidents + incidentGrowth) };
  const growth = sum([...levels, incidents].map(({ bytes, forecastBytes }) => (forecastBytes ?? 0) - bytes));
  return {
    retention,
    levels,
    incidents,
    total: { bytes: sizes.database, forecastBytes: forecast(sizes.database + growth) },
  };
}
