import { FLOOD_ENDS_BELOW, FLOOD_WINDOW_MS, isFlooding } from '@/lib/alarms/flood';
import type { AlarmScope, Flood, FrequentAlarm } from '@/lib/api/alarms';
import { type Principal, siteScope } from '../auth/principal';
import type { Context } from '../context';

const MOST_FREQUENT = 10;
const DAY_MS = 86_400_000;
/** A flood that began more than this many alarms ago, and has stayed under the starting rate since, is over. */
const FLOOD_MEMORY = 500;

export async function frequentAlarms(
  { db, now }: Context,
  { siteIds }: Principal,
  { deviceId, siteId, days }: AlarmScope & { days: number },
): Promise<FrequentAlarm[]> {
  return db.$queryRaw<FrequentAlarm[]>`
    SELECT "deviceId", point, count, device_name AS "deviceName", site_name AS "siteName", label
    FROM (
      SELECT device_id AS "deviceId", point, sum(1 + repeats)::int AS count,
        (array_agg(id ORDER BY raised_at DESC))[1] AS latest_id
      FROM alarms
      WHERE NOT notice AND raised_at >= ${new Date(now() - days * DAY_MS)}
        AND (${siteIds === null} OR site_id = ANY (${siteIds ?? []}::uuid[]))
        AND (${!siteId} OR site_id = ${siteId ?? null}::uuid)
        AND (${!deviceId} OR device_id = ${deviceId ?? null}::uuid)
      GROUP BY device_id, point
      ORDER BY count DESC, device_id, point
      LIMIT ${MOST_FREQUENT}
    ) AS counts
    JOIN (SELECT id, device_name, site_name, label FROM alarms) AS latest ON latest.id = latest_id
    ORDER BY count DESC, label`;
}

/** By site. What is shelved or out of service is put before nobody, so it floods nobody. */
export async function floods({ db, now }: Context, principal: Principal): Promise<Flood[]> {
  const counted = { notice: false, announced: true };
  const busy = await db.alarm.groupBy({
    by: ['siteId'],
    where: { ...counted, siteId: siteScope(principal), raisedAt: { gt: new Date(now() - FLOOD_WINDOW_MS) } },
    _count: true,
  });
  const found: Flood[] = [];
  for (const { siteId, _count: count } of busy.filter(({ _count }) => _count >= FLOOD_ENDS_BELOW)) {
    const rows = await db.alarm.findMany({
      where: { ...counted, siteId },
      select: { raisedAt: true, siteName: true },
      orderBy: { raisedAt: 'desc' },
      take: FLOOD_MEMORY,
    });
    const times = rows.map(({ raisedAt }) => raisedAt.getTime()).reverse();
    if (rows[0] && isFlooding(times, now())) found.push({ siteId, siteName: rows[0].siteName, count });
  }
  return found;
}
