import { id as idSchema } from '@/lib/api/common';
import type { Device, Site } from '@/lib/api/fleet';
import { notFound } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import { type Principal, seesSite } from '../auth/principal';
import type { Db } from '../db/client';
import type { Device as DeviceRow, Site as SiteRow } from '../db/generated/client';

export const toSite = ({ id, name, timeZone, simulated, createdAt }: SiteRow): Site => ({
  id,
  name,
  timeZone,
  simulated,
  createdAt: createdAt.toISOString(),
});

export function toDevice({ site, ...row }: DeviceRow & { site: SiteRow }): Device {
  const model = requireModel(row.model);
  // Not a spread: with fields added after one, V8 gives each device a shape of its own, which slows every poll.
  return {
    id: row.id,
    siteId: row.siteId,
    name: row.name,
    model: row.model,
    unitId: row.unitId,
    pollIntervalMs: row.pollIntervalMs,
    timeoutMs: row.timeoutMs,
    controlEnabled: row.controlEnabled,
    // These were validated on their way in.
    link: row.link as Device['link'],
    options: row.options as Device['options'],
    pointNames: row.pointNames as Device['pointNames'],
    modelName: model.name,
    kind: model.kind,
    siteName: site.name,
    timeZone: site.timeZone,
    simulated: site.simulated,
    createdAt: row.createdAt.toISOString(),
  };
}

/** PostgreSQL answers an id of another shape with an error, where we want "not found". */
const isId = (id: string) => idSchema.safeParse(id).success;

export async function findDevice(db: Db, id: string): Promise<Device | null> {
  const row = isId(id) ? await db.device.findUnique({ where: { id }, include: { site: true } }) : null;
  return row && toDevice(row);
}

/** Throws a 404 when the device is absent or outside the caller's sites. */
export async function requireDevice(db: Db, principal: Principal, id: string): Promise<Device> {
  const device = await findDevice(db, id);
  if (!device || !seesSite(principal, device.siteId)) throw notFound('device');
  return device;
}

/** Throws a 404 when the site is absent or outside the caller's sites. */
export async function requireSite(db: Db, principal: Principal, id: string): Promise<Site> {
  const row = isId(id) ? await db.site.findUnique({ where: { id } }) : null;
  if (!row || !seesSite(principal, row.id)) throw notFound('site');
  return toSite(row);
}
