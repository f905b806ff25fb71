// History rolls up only answered polls, so a gap is the time between one rollup's last poll and the next one's first.
import type { Db } from '../db/client';

export const SHORTEST_GAP_MINUTES = 5;

export interface Gap {
  deviceName: string;
  from: Date;
  to: Date;
}

/** Before `hourlyBefore` the minutes have been dropped, and a gap that lies within one hour no longer shows. */
export async function findGaps(db: Db, siteId: string, from: Date, to: Date) {
  const [dropped] = await db.$queryRaw<{ before: Date }[]>`
    SELECT dropped_before AS before FROM retention WHERE level = 'minutes' AND dropped_before > ${from}`;
  const minutesFrom = dropped?.before ?? from;
  const gaps = await db.$queryRaw<Gap[]>`
    SELECT name AS "deviceName", seen_until AS "from", at AS "to"
    FROM devices, LATERAL (
      SELECT at, greatest(${from}::timestamptz, max(last_at) OVER earlier) AS seen_until
      FROM (
        SELECT at, last_at FROM minutes JOIN streams ON streams.id = stream_id
        WHERE device_id = devices.id AND at >= ${minutesFrom} AND at < ${to}
        UNION ALL
        SELECT at, last_at FROM hours JOIN streams ON streams.id = stream_id
        WHERE device_id = devices.id AND at < ${minutesFrom} AND at < ${to}
          AND at > ${from}::timestamptz - interval '1 hour'
        UNION ALL
        SELECT ${to}::timestamptz, NULL
      ) AS rollups
      WINDOW earlier AS (ORDER BY at ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    ) AS spans
    WHERE site_id = ${siteId}::uuid AND at - seen_until >= make_interval(mins => ${SHORTEST_GAP_MINUTES})
      AND at - seen_until > 2 * poll_interval_ms * interval '1 millisecond'
    ORDER BY seen_until, name`;
  return { gaps, hourlyBefore: dropped?.before ?? null };
}
