import { linkSchema } from '@/lib/api/link';
import type { Db } from '../db/client';

/** The devices of one site, or of all. */
export async function devicesWithLinks(db: Db, siteId?: string) {
  const rows = await db.device.findMany({ where: { siteId }, select: { id: true, link: true, unitId: true } });
  return rows.map(({ link, ...rest }) => ({ ...rest, link: linkSchema.parse(link) }));
}
