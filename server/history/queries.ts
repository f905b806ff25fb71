import type { Db } from '../db/client';
import { Prisma } from '../db/generated/client';
import type { Part, Slot } from './layout';
import type { Bucket, Grid } from './samples';
import { conversion } from './units';
import { DAY_MS } from './writer';

interface StoredStream extends Record<Part, Slot[]> {
  id: number;
  maxGapMs: number;
}

export async function findStreams(db: Db, deviceId: string): Promise<StoredStream[]> {
  const streams = await db.stream.findMany({ where: { deviceId }, include: { layout: true } });
  return streams.map(({ id, maxGapMs, layout }) => ({
    id,
    maxGapMs,
    numbers: layout.numbers as Slot[],
    states: layout.states as Slot[],
  }));
}

const time = (ms: number) => Prisma.sql`to_timestamp(${ms / 1000}::float8)`;
const milliseconds = (expression: string) => Prisma.raw(`round(extract(epoch FROM ${expression}) * 1000)`);

/** A query for `at`, `value` (in the unit of `wanted`) and `max_gap_ms` of each poll of a stream that has the point. */
function pollsOf(stream: StoredStream, wanted: Slot, { from, to }: Grid): Prisma.Sql[] {
  const part = stream.numbers.some(({ key }) => key === wanted.key) ? 'numbers' : 'states';
  const position = stream[part].findIndex(({ key }) => key === wanted.key);
  const slot = stream[part][position];
  const convert = slot && !slot.codes && conversion(slot.unit, wanted.unit);
  if (!convert) return [];

  const value = Prisma.sql`
    slot_count(zeros, counts, ${position}::int, ${slot.unsigned ?? false}::boolean)
      * ${slot.scale * convert.factor}::float8 + ${convert.offset}::float8 AS value`;
  const maxGap = Prisma.sql`${stream.maxGapMs}::int AS max_gap_ms`;
  const within = (start: number) => Prisma.sql`stream_id = ${stream.id} AND at BETWEEN ${time(start)} AND ${time(to)}`;
  if (part === 'numbers') return [Prisma.sql`SELECT at, ${value}, ${maxGap} FROM readings WHERE ${within(from)}`];

  // A state holds until the next change, but is known only at the polls, which `readings` lists.
  return [
    Prisma.sql`
      SELECT at, value, ${maxGap} FROM (
        SELECT at, is_poll, first_value(value) OVER (PARTITION BY change ORDER BY at, is_poll) AS value FROM (
          SELECT *, count(*) FILTER (WHERE NOT is_poll) OVER (ORDER BY at, is_poll) AS change FROM (
            SELECT at, false AS is_poll, ${value} FROM state_changes WHERE ${within(from - (from % DAY_MS))}
            UNION ALL
            SELECT at, true, NULL FROM readings WHERE ${within(from)}
          ) AS events
        ) AS numbered
      ) AS held WHERE is_poll`,
  ];
}

/** The buckets that hold a poll, in order, over every layout that the device has had. */
export async function findBuckets(db: Db, streams: StoredStream[], wanted: Slot, grid: Grid): Promise<Bucket[]> {
  const polls = streams.flatMap((stream) => pollsOf(stream, wanted, grid));
  if (polls.length === 0) return [];
  return db.$queryRaw<Bucket[]>`
    SELECT
      ${milliseconds('bucket')}::float8 AS start,
      CASE WHEN first_at IS NOT NULL THEN json_build_object(
        'firstAt', ${milliseconds('first_at')}, 'lastAt', ${milliseconds('last_at')},
        'expiresAt', ${milliseconds('last_at')} + max_gap_ms, 'min', min, 'avg', avg, 'max', max
      ) END AS good,
      CASE WHEN first_miss IS NOT NULL
        THEN json_build_array(${milliseconds('first_miss')}, ${milliseconds('last_miss')})
      END AS "missedAt"
    FROM (
      SELECT
        date_bin(${`${grid.widthMs} milliseconds`}::interval, at, ${time(grid.origin)}) AS bucket,
        min(value), avg(value), max(value), max(max_gap_ms) AS max_gap_ms,
        min(at) FILTER (WHERE value IS NOT NULL) AS first_at, max(at) FILTER (WHERE value IS NOT NULL) AS last_at,
        min(at) FILTER (WHERE value IS NULL) AS first_miss, max(at) FILTER (WHERE value IS NULL) AS last_miss
      FROM (${Prisma.join(polls, ' UNION ALL ')}) AS polls
      GROUP BY bucket
    ) AS buckets
    ORDER BY bucket`;
}
