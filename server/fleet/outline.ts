import type { Db } from '../db/client';

export interface SiteOutline {
  id: string;
  name: string;
  simulated: boolean;
  devices: { id: string; name: string; model: string }[];
}

/** Sites by id, and their devices by name. `siteIds` is null for all. One JSON text crosses Prisma faster than many rows. */
export async function outlineOf(db: Db, siteIds: readonly string[] | null): Promise<SiteOutline[]> {
  const [result] = await db.$queryRaw<{ sites: string | null }[]>`
    SELECT json_agg(site ORDER BY id)::text AS sites FROM (
      SELECT id, name, simulated, coalesce(devices, '[]') AS devices
      FROM sites LEFT JOIN (
        SELECT site_id, json_agg(json_build_object('id', id, 'name', name, 'model', model) ORDER BY name) AS devices
        FROM devices WHERE ${siteIds === null} OR site_id = ANY (${siteIds ?? []}::uuid[]) GROUP BY site_id
      ) AS own ON site_id = id
      WHERE ${siteIds === null} OR id = ANY (${siteIds ?? []}::uuid[])
    ) AS site`;
  return JSON.parse(result?.sites ?? '[]') as SiteOutline[];
}
