// One slot of one stream over a range, in counts, from one table.
import type { Db } from '../db/client';
import { Prisma } from '../db/generated/client';
import type { RollupTable } from './entries';
import { MEAN_STEPS } from './rollup';
import { type Grid, type Span, startOf } from './samples';
import { longestWaitOf, type Place, pollsWithin, type StoredStream, within } from './stored';
import { floorTo, PERIOD_MS, type Range, sqlMs, sqlTime } from './time';

export interface Source extends Place {
  db: Db;
  stream: StoredStream;
  now: number;
}

/** The numbers are ours, and as constants they let PostgreSQL work out most of `slot_count` once. */
function countIn({ stream, part, position, slot }: Source, column = 'counts'): Prisma.Sql {
  const [misses, unsigned] = column === 'counts' ? ['misses', slot.unsigned === true] : ['NULL', true];
  return Prisma.raw(`slot_count(${column}, ${misses}, ${stream.layout[part].length}, ${position}, ${unsigned})`);
}

/** Rows as arrays, in order of their first value. One JSON text crosses Prisma much faster than many rows do. */
async function select<Row extends [number, ...unknown[]]>(db: Db, values: Prisma.Sql[], from: Prisma.Sql) {
  const [result] = await db.$queryRaw<{ rows: string | null }[]>`
    SELECT json_agg(json_build_array(${Prisma.join(values)}))::text AS rows FROM ${from}`;
  return (JSON.parse(result?.rows ?? '[]') as Row[]).sort((a, b) => a[0] - b[0]);
}

const AT = Prisma.sql`${sqlMs('at')}::bigint`;

const held = (count: number, at: number, endsAt: number, weightMs: number): Span => ({
  ...{ at, endsAt, weightMs },
  ...{ min: count, avg: count, max: count },
});

/** A stored poll stands for those up to the next, which were within the deadband of it. */
export async function pollSpans(source: Source, { from, to }: Range): Promise<Span[]> {
  const { db, stream, now } = source;
  const waitMs = longestWaitOf(stream);
  const around = pollsWithin(stream, { from: from - waitMs, to: to + waitMs });
  const rows = await select<[number, number | null]>(db, [AT, countIn(source)], around);
  return rows.flatMap(([storedAt, count], index) => {
    const nextAt = rows[index + 1]?.[0] ?? Math.max(now, storedAt) + 1;
    const endsAt = nextAt - storedAt <= waitMs ? nextAt : storedAt + stream.maxGapMs;
    const at = Math.max(storedAt, from);
    if (count === null || at > to || endsAt <= at) return [];
    return [held(count, at, endsAt, Math.min(endsAt, to + stream.intervalMs) - at)];
  });
}

/** The rollups that reach into a range, and the time of the last poll in them. */
export async function rollupSpans(source: Source, table: RollupTable, { from, to }: Range) {
  const { db, stream } = source;
  const columns = ['counts', 'spreads', 'means', 'missed', 'late', 'early'].map((column) => countIn(source, column));
  const rows = await select<[number, number, number, number | null, number, number, number, number, number]>(
    db,
    [AT, Prisma.sql`${sqlMs('last_at')}::bigint`, Prisma.sql`polls`, ...columns],
    Prisma.sql`${Prisma.raw(table)} WHERE stream_id = ${stream.id}
      AND ${within({ from: floorTo(from, PERIOD_MS[table]), to })} AND last_at >= ${sqlTime(from)}`,
  );
  const spans: Span[] = [];
  for (const [firstAt, lastAt, polls, min, spread, share, missed, late, early] of rows) {
    const [at, endsAt] = [Math.max(firstAt + late, from), lastAt - early + stream.maxGapMs];
    if (min === null || at > to || endsAt <= at) continue;
    const weightMs = (polls - missed) * stream.intervalMs;
    spans.push({ at, endsAt, weightMs, min, avg: min + (spread * share) / MEAN_STEPS, max: min + spread });
  }
  return { spans, lastAt: rows.at(-1)?.[1] ?? -Infinity };
}

/** Until when the stream's very last state is known to have held. A crash leaves no row to end it. */
async function lastStateEnd({ db, stream, now }: Source, since: number): Promise<number> {
  const range = { from: since, to: Math.max(now, since) };
  const lastIn = (table: RollupTable) => Prisma.sql`(
    SELECT last_at FROM ${Prisma.raw(table)} WHERE stream_id = ${stream.id} AND ${within(range)} ORDER BY at DESC LIMIT 1
  )`;
  const [[lastAt] = [since]] = await select<[number]>(
    db,
    [AT],
    Prisma.sql`(SELECT greatest(
      (SELECT at FROM ${pollsWithin(stream, range)} ORDER BY hour_of(at) DESC, at DESC LIMIT 1),
      ${lastIn('minutes')}, ${lastIn('hours')}, ${sqlTime(since)}
    ) AS at) AS last`,
  );
  return now - lastAt <= longestWaitOf(stream) ? Math.max(now, lastAt) + 1 : lastAt + stream.maxGapMs;
}

/** A state holds until its next change. It gives a span to each bucket that it reaches into. */
export async function stateSpans(source: Source, grid: Grid): Promise<Span[]> {
  const { db, stream } = source;
  const ofStream = Prisma.sql`SELECT * FROM state_changes WHERE stream_id = ${stream.id}`;
  const rows = await select<[number, number | null]>(
    db,
    [AT, Prisma.sql`count`],
    Prisma.sql`(
      SELECT at, count, count IS DISTINCT FROM lag(count) OVER in_order AS is_new, lead(at) OVER in_order IS NULL AS is_last
      FROM (
        SELECT at, ${countIn(source)} AS count FROM (
          (${ofStream} AND at < ${sqlTime(grid.from)} ORDER BY at DESC LIMIT 1)
          UNION ALL (${ofStream} AND ${within(grid)})
          UNION ALL (${ofStream} AND at > ${sqlTime(grid.to)} ORDER BY at LIMIT 1)
        ) AS changes
      ) AS counted WINDOW in_order AS (ORDER BY at)
    ) AS marked WHERE is_new OR is_last`,
  );
  const spans: Span[] = [];
  for (const [index, [changedAt, count]] of rows.entries()) {
    if (count === null || changedAt > grid.to) continue;
    const endsAt = rows[index + 1]?.[0] ?? (await lastStateEnd(source, changedAt));
    for (let at = Math.max(changedAt, grid.from); at < endsAt && at <= grid.to;) {
      const next = Math.min(startOf(grid, at) + grid.widthMs, endsAt, grid.to + 1);
      spans.push(held(count, at, endsAt, next - at));
      at = next;
    }
  }
  return spans;
}
