// Many sites and devices in a few statements.
import type { Device, Site, SiteInput } from '@/lib/api/fleet';
import type { DeviceFields } from '@/lib/import/cells';
import { differences } from '../audit/differences';
import { type Actor, recordAudits } from '../audit/record';
import { insertInto } from '../db/bulk';
import type { Prisma } from '../db/generated/client';
import { withIds } from '../db/ids';
import { deviceEvent, siteEvent } from './audit-events';
import { toDevice, toSite } from './queries';

type Tx = Prisma.TransactionClient;

export interface StoredFleet {
  sites: Site[];
  devices: Device[];
}

/** New, unless it has a `before`. */
export type BatchSite = SiteInput & { before?: Site };

export interface BatchDevice {
  site: BatchSite;
  before?: Device;
  fields: DeviceFields;
}

/** Checked already. `sites` holds the site of each device. */
export interface Batch {
  sites: BatchSite[];
  devices: BatchDevice[];
}

export async function loadFleet(db: Tx, where?: Prisma.SiteWhereInput): Promise<StoredFleet> {
  const rows = await db.site.findMany({ where, include: { devices: true } });
  return {
    sites: rows.map(toSite),
    devices: rows.flatMap((site) => site.devices.map((device) => toDevice({ ...device, site }))),
  };
}

/** `createMany` would split a large insert and send the parts at once on this one connection, which pg deprecates. */
async function insert(tx: Tx, table: 'sites' | 'devices', rows: object[]) {
  if (rows.length > 0) await tx.$executeRaw(insertInto(table, rows));
}

async function updateDevices(tx: Tx, devices: BatchDevice[]) {
  const rows = devices.flatMap(({ before, fields }) => (before ? { ...fields, id: before.id } : []));
  const ids = rows.map(({ id }) => id);
  // The unique address is checked row by row, so two devices that swap theirs must first both let go.
  await tx.$executeRaw`UPDATE devices SET link = jsonb_build_object('path', id) WHERE id = ANY(${ids}::uuid[])`;
  await tx.$executeRaw`
    UPDATE devices SET model = r.model, link = r.link, unit_id = r."unitId", poll_interval_ms = r."pollIntervalMs",
      timeout_ms = r."timeoutMs", control_enabled = r."controlEnabled", options = r.options, point_names = r."pointNames"
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS r (id uuid, model text, link jsonb, "unitId" int,
      "pollIntervalMs" int, "timeoutMs" int, "controlEnabled" boolean, options jsonb, "pointNames" jsonb)
    WHERE devices.id = r.id`;
}

async function writeSites(tx: Tx, sites: BatchSite[], simulated: boolean) {
  const added = sites.filter(({ before }) => !before);
  const created = withIds(added.map(({ name, timeZone }) => ({ name, timeZone, simulated })));
  await insert(tx, 'sites', created);
  const rezoned = sites.flatMap(({ before, timeZone }) =>
    before && before.timeZone !== timeZone ? { before, id: before.id, timeZone } : [],
  );
  await tx.$executeRaw`
    UPDATE sites SET time_zone = r."timeZone"
    FROM jsonb_to_recordset(${JSON.stringify(rezoned)}::jsonb) AS r (id uuid, "timeZone" text) WHERE sites.id = r.id`;
  const events = [
    ...created.map((site) => siteEvent('create', site, { name: site.name, timeZone: site.timeZone })),
    ...rezoned.map(({ before, timeZone }) => siteEvent('update', before, differences(before, { timeZone }))),
  ];
  return { created, rezonedIds: new Set(rezoned.map(({ id }) => id)), events };
}

/** Audits each change as if it were made alone. Gives the sites and devices that are no longer as they were. */
export async function writeBatch(tx: Tx, batch: Batch, simulated: boolean, actor: Actor | null): Promise<StoredFleet> {
  const { created, rezonedIds, events } = await writeSites(tx, batch.sites, simulated);
  const newSiteIds = new Map(created.map(({ name, id }) => [name, id]));
  const siteIdOf = ({ before, name }: BatchSite) => before?.id ?? newSiteIds.get(name) ?? '';
  await updateDevices(tx, batch.devices);
  const added = batch.devices.filter(({ before }) => !before);
  await insert(tx, 'devices', withIds(added.map(({ site, fields }) => ({ ...fields, siteId: siteIdOf(site) }))));

  const written = new Map(batch.devices.map((entry) => [siteIdOf(entry.site) + entry.fields.name, entry]));
  const after = await loadFleet(tx);
  const devices = after.devices.filter(({ siteId, name }) => written.has(siteId + name) || rezonedIds.has(siteId));
  for (const device of devices) {
    const { before, fields } = written.get(device.siteId + device.name) ?? {};
    if (!fields) continue;
    events.push(
      before ? deviceEvent('update', device, differences(before, fields)) : deviceEvent('create', device, fields),
    );
  }
  await recordAudits(
    tx,
    actor,
    events.map((event) => ({ ...event, details: { ...event.details, via: 'import' } })),
  );
  const siteIds = new Set([...newSiteIds.values(), ...rezonedIds]);
  return { sites: after.sites.filter(({ id }) => siteIds.has(id)), devices };
}
