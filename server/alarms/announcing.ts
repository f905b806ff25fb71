// Decides which alarms people are told of. Whom, and how, is the outbox's concern.
import { isDeepStrictEqual } from 'node:util';
import { LOAD_DEAD_POINT, OUTAGE_POINTS } from '@/lib/alarms/derived';
import type { Alarm, KeyReading, Silence } from '@/lib/api/alarms';
import type { AlarmEvent } from '@/lib/notify/content';
import { requireModel } from '@/lib/profiles';
import type { Db } from '../db/client';
import type { Alarm as AlarmRow, AlarmSuppression, Prisma } from '../db/generated/client';
import { queueAlarms } from '../notify/outbox';
import { rightOfWay } from '../right-of-way';
import { toAlarm } from './queries';

const TRANSACTION_LIMITS = { maxWait: 10_000, timeout: 30_000 };
const LOCK_KEY = 0x616c61726d;
/** Devices that raise the same alarm this close together see the same outage. */
const SAME_OUTAGE_MS = 120_000;
/** And they may see its end this far apart. */
const SAME_END_MS = 60_000;

type Tx = Prisma.TransactionClient;

/** One at a time, or an alarm that is raised just as its shelf ends could be missed by both. */
export const inAlarmTransaction = <Result>(db: Db, work: (tx: Tx) => Promise<Result>) =>
  rightOfWay.during('alarms', () =>
    db.$transaction(async (tx) => {
      await tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCK_KEY}::bigint)`;
      return work(tx);
    }, TRANSACTION_LIMITS),
  );

export const raiseOf = (row: AlarmRow): AlarmEvent => ({
  event: 'alarm.raised',
  alarm: toAlarm(row),
  readings: row.readings as KeyReading[],
});

function suppressionOf(row: AlarmRow, suppressions: AlarmSuppression[]): Silence | null {
  const own = suppressions.filter(({ deviceId }) => deviceId === row.deviceId);
  const found = own.find(({ point }) => point === null) ?? own.find(({ point }) => point === row.point);
  if (!found) return null;
  const { id, point, by, reason, until } = found;
  return { type: point === null ? 'outOfService' : 'shelved', id, by, reason, until: until?.toISOString() ?? null };
}

const hasOwnLoad = ({ model }: AlarmRow) => requireModel(model).kind !== 'generator';

const tellsOfSameOutage = (told: AlarmRow, row: AlarmRow) =>
  told.siteId === row.siteId &&
  told.point === row.point &&
  told.deviceId !== row.deviceId &&
  Math.abs(told.raisedAt.getTime() - row.raisedAt.getTime()) <= SAME_OUTAGE_MS &&
  // Two switches feed two loads.
  !(row.point === LOAD_DEAD_POINT && hasOwnLoad(told) && hasOwnLoad(row));

/** The announced alarms that might speak for one of these. */
async function toldOfOutages(tx: Tx, rows: AlarmRow[], nowMs: number): Promise<AlarmRow[]> {
  const waiting = rows.filter(({ point, announced }) => !announced && OUTAGE_POINTS.includes(point));
  if (waiting.length === 0) return [];
  const earliest = Math.min(...waiting.map(({ raisedAt }) => raisedAt.getTime()));
  return tx.alarm.findMany({
    where: {
      siteId: { in: waiting.map(({ siteId }) => siteId) },
      point: { in: OUTAGE_POINTS },
      announced: true,
      raisedAt: { gte: new Date(earliest - SAME_OUTAGE_MS) },
      OR: [{ clearedAt: null }, { clearedAt: { gt: new Date(nowMs - SAME_END_MS) } }],
    },
  });
}

function coverOf(row: AlarmRow, told: AlarmRow[]): Silence | null {
  // What had ended before this began is another outage.
  const first = told.find(
    (other) => tellsOfSameOutage(other, row) && (other.clearedAt ?? row.raisedAt) >= row.raisedAt,
  );
  return first ? { type: 'suppressedByDesign', alarmId: first.id, deviceName: first.deviceName } : null;
}

/** In one statement, since in a wide outage hundreds of alarms each name another that speaks for them. */
function storeSilences(tx: Tx, rows: AlarmRow[]) {
  const settled = rows.map(({ id, announced, suppression }) => ({ id, announced, suppression }));
  return tx.$executeRaw`
    UPDATE alarms
    SET announced = settled.announced, suppression = settled.suppression, suppressed_as = settled.suppression->>'type'
    FROM jsonb_to_recordset(${JSON.stringify(settled)}::jsonb) AS settled (id uuid, announced boolean, suppression jsonb)
    WHERE alarms.id = settled.id`;
}

/** Stores what silences each alarm now, and marks the rest as announced. Gives the rows that changed. */
export async function settle(tx: Tx, rows: AlarmRow[], nowMs: number): Promise<AlarmRow[]> {
  const alarms = rows.filter(({ notice }) => !notice);
  if (alarms.length === 0) return [];
  const suppressions = await tx.alarmSuppression.findMany({
    where: {
      deviceId: { in: alarms.map(({ deviceId }) => deviceId) },
      OR: [{ until: null }, { until: { gt: new Date(nowMs) } }],
    },
  });
  const told = await toldOfOutages(tx, alarms, nowMs);

  const changed: AlarmRow[] = [];
  for (const row of alarms) {
    const suppression = suppressionOf(row, suppressions) ?? (row.announced ? null : coverOf(row, told));
    const announced = row.announced || !suppression;
    if (announced === row.announced && isDeepStrictEqual(suppression, row.suppression)) continue;
    const settled = { ...row, announced, suppression, suppressedAs: suppression?.type ?? null };
    changed.push(settled);
    if (!suppression && OUTAGE_POINTS.includes(row.point)) told.push(settled);
  }
  if (changed.length > 0) await storeSilences(tx, changed);
  return changed;
}

/** Settles active alarms again, and announces those that have come out of silence. Gives those that changed. */
export async function resettle(tx: Tx, where: Prisma.AlarmWhereInput, nowMs: number): Promise<Alarm[]> {
  const rows = await tx.alarm.findMany({ where: { ...where, clearedAt: null }, orderBy: { raisedAt: 'asc' } });
  const untold = new Set(rows.filter(({ announced }) => !announced).map(({ id }) => id));
  const changed = await settle(tx, rows, nowMs);
  await queueAlarms(tx, changed.filter(({ id, announced }) => announced && untold.has(id)).map(raiseOf), nowMs);
  return changed.map(toAlarm);
}
