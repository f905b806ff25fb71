import type { Db } from '../db/client';
import { Prisma } from '../db/generated/client';
import { openArchive } from './series';
import { pollsBetween, within } from './stored';
import { floorTo, HOUR_MS, MINUTE_MS, type Range, sqlMs, sqlTime } from './time';

const SHORTEST_GAP_MS = 5 * MINUTE_MS;

/**
 * The spans of five minutes or more in which a device gave no good number, at either end of the range too. Where only
 * hours are left, one that lies inside an hour is not seen.
 */
export async function findGaps(db: Db, deviceId: string, from: number, to: number): Promise<Range[]> {
  const { streams, horizons } = await openArchive(db, deviceId, to);
  const start = floorTo(from, HOUR_MS);
  const known = streams.map((stream) => {
    const rollups = (table: string, last: number) =>
      Prisma.sql`${Prisma.raw(table)} WHERE stream_id = ${stream.id} AND ${within({ from: start, to: last })}`;
    const rolledAt = Prisma.sql`coalesce((SELECT max(last_at) FROM ${rollups('minutes', to)}), ${sqlTime(start)})`;
    const longestMs = Prisma.sql`${Math.max(SHORTEST_GAP_MS, stream.maxGapMs)}::int`;
    return Prisma.sql`
      SELECT at, last_at, ${longestMs} FROM ${rollups('minutes', to)}
      UNION ALL SELECT at, last_at, ${longestMs} FROM ${rollups('hours', Math.max(start - 1, Math.min(to, horizons.minutes - 1)))}
      UNION ALL SELECT at, at, ${longestMs} FROM ${pollsBetween(stream.id, rolledAt, sqlTime(to))} AND counts IS NOT NULL`;
  });
  const ends = [from, to].map((at) => Prisma.sql`SELECT ${sqlTime(at)}, ${sqlTime(at)}, ${SHORTEST_GAP_MS}::int`);
  return db.$queryRaw<Range[]>`
    SELECT ${sqlMs('since')} AS from, ${sqlMs('at')} AS to FROM (
      SELECT at, max(last_at) OVER before AS since, greatest(longest_ms, lag(longest_ms) OVER before) AS longest_ms
      FROM (${Prisma.join([...ends, ...known], ' UNION ALL ')}) AS known (at, last_at, longest_ms)
      WINDOW before AS (ORDER BY at ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    ) AS waits
    WHERE at > ${sqlTime(from)} AND at - since >= longest_ms * interval '1 ms' ORDER BY at`;
}
