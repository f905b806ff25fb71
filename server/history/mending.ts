// After a crash, the last rows of a stream are in no minute, its last minutes in no hour, and nothing marks the gap.
import type { Db } from '../db/client';
import { Prisma } from '../db/generated/client';
import type { Insert } from './entries';
import type { StreamInsert } from './inserts';
import type { Slot } from './layout';
import { BLANK, unpack } from './packing';
import { type PackedRollup, Rollup } from './rollup';
import { inBase64, pollsBetween, ROW_COLUMNS, type StoredRow } from './stored';
import { floorTo, PERIOD_MS, sqlMs } from './time';

interface LooseEnd {
  id: number;
  digest: string;
  intervalMs: number;
  maxGapMs: number;
  resumedAt: number;
  /** The time of the last poll that is in a rollup. */
  rolledAt: number | null;
  /** The last state, which is not blank, was stored at this time. */
  stateAt: number | null;
  polls: (StoredRow & { in_incident: boolean })[] | null;
  minutes: (Omit<PackedRollup, 'at'> & { ms: number })[] | null;
}

const lastOf = (table: string) =>
  Prisma.raw(`(SELECT * FROM ${table} WHERE stream_id = streams.id AND at < resumed.time ORDER BY at DESC LIMIT 1)`);

/** A stream that was ended properly ends with a blank state. */
const findLooseEnds = (db: Db, resumed: { deviceId: string; at: number }[]) => db.$queryRaw<LooseEnd[]>`
  SELECT id, layout_digest AS digest, interval_ms AS "intervalMs", max_gap_ms AS "maxGapMs", resumed.ms AS "resumedAt",
    ${sqlMs('greatest(minute.last_at, hour.last_at)')} AS "rolledAt",
    CASE WHEN state.counts IS NOT NULL THEN ${sqlMs('state.at')} END AS "stateAt",
    (SELECT json_agg(found ORDER BY ms) FROM (
      SELECT ${ROW_COLUMNS}, in_incident FROM ${pollsBetween(
        Prisma.sql`streams.id`,
        Prisma.sql`greatest(minute.at, hour.last_at, streams.first_at)`,
        Prisma.sql`resumed.time - interval '1 ms'`,
      )}
    ) AS found) AS polls,
    (SELECT json_agg(found ORDER BY ms) FROM (
      SELECT ${ROW_COLUMNS}, ${sqlMs('last_at')} AS "lastAt", polls,
        ${inBase64('spreads', 'means', 'missed', 'late', 'early')}
      FROM minutes WHERE stream_id = streams.id AND at > coalesce(hour.last_at, '-infinity') AND at < resumed.time
    ) AS found) AS minutes
  FROM (
    SELECT "deviceId", at AS ms, to_timestamp(at / 1000)::timestamptz(3) AS time
    FROM json_to_recordset(${JSON.stringify(resumed)}::text::json) AS devices ("deviceId" uuid, at float8)
  ) AS resumed
  JOIN streams ON device_id = "deviceId" AND first_at < resumed.time
  LEFT JOIN LATERAL ${lastOf('minutes')} AS minute ON true
  LEFT JOIN LATERAL ${lastOf('hours')} AS hour ON true
  LEFT JOIN LATERAL ${lastOf('state_changes')} AS state ON true`;

function rollUp<Part extends { at: number }>(
  table: 'minutes' | 'hours',
  parts: Part[],
  slots: Slot[],
  add: (rollup: Rollup, part: Part) => void,
): PackedRollup[] {
  const rollup = new Rollup(slots.length);
  const periodOf = (part: Part | undefined) => part && floorTo(part.at, PERIOD_MS[table]);
  return parts.flatMap((part, index) => {
    add(rollup, part);
    return periodOf(part) === periodOf(parts[index + 1]) ? [] : [rollup.take()];
  });
}

function mend(end: LooseEnd, slots: Slot[]): Insert[] {
  const polls = end.polls ?? [];
  const rolledAt = end.rolledAt ?? -Infinity;
  // Each row stands for the polls up to the next, which were within the deadband of it.
  const unrolled = polls
    .map((row, index) => ({ ...row, at: row.ms, heldMs: (polls[index + 1]?.ms ?? row.ms + 1) - row.ms }))
    .filter(({ at, counts, heldMs }) => at > rolledAt && counts !== null && heldMs > 0);
  const minutes = rollUp('minutes', unrolled, slots, (rollup, row) => {
    const count = Math.max(1, Math.round(Math.min(row.heldMs, PERIOD_MS.minutes) / end.intervalMs));
    rollup.addPolls(count, row.at, row.at);
    unpack(row, slots).forEach((value, slot) => rollup.add(slot, value, value, value, count, row.at, row.at));
  });
  const allMinutes = [...(end.minutes ?? []).map((row) => ({ ...row, at: row.ms })), ...minutes];
  const hours = rollUp('hours', allMinutes, slots, (rollup, row) => rollup.mergePacked(row, slots));
  const inserts: Insert[] = [
    ...minutes.map((row) => ({ table: 'minutes' as const, row })),
    ...hours.map((row) => ({ table: 'hours' as const, row })),
  ];

  const last = polls.at(-1);
  const lastAt = Math.max(rolledAt, last?.ms ?? -Infinity, end.stateAt ?? -Infinity);
  const row = { at: Math.min(lastAt + end.maxGapMs, end.resumedAt - 1), ...BLANK };
  if (row.at > lastAt && (end.stateAt !== null || last?.counts != null)) {
    inserts.push({ table: 'state_changes', row }, { table: last?.in_incident ? 'incident_readings' : 'readings', row });
    if (last?.in_incident) inserts.push({ table: 'incident_states', row });
  }
  return inserts;
}

/** The rows that close whatever these devices left open before they were resumed. */
export async function findMendings(db: Db, resumed: { deviceId: string; at: number }[]): Promise<StreamInsert[]> {
  const ends = await findLooseEnds(db, resumed);
  if (ends.length === 0) return [];
  const layouts = await db.layout.findMany({
    where: { digest: { in: [...new Set(ends.map(({ digest }) => digest))] } },
  });
  return ends.flatMap((end) => {
    const slots = layouts.find(({ digest }) => digest === end.digest)?.numbers as Slot[];
    return mend(end, slots).map((insert) => ({ ...insert, streamId: end.id }));
  });
}
