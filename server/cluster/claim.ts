import type { Device } from '@/lib/api/fleet';
import type { Context } from '../context';
import { lockLayout, readLayout } from './layout';
import { recordClaims } from './leftovers/claims';
import { keyOf, obstacleTo, plan } from './plan';

export interface Holding {
  device: Device;
  /** False where the pins forbid it. */
  isPolled: boolean;
  /** No other worker would take it over. */
  isPinned: boolean;
}

/**
 * Leases what the plan gives this worker, each group once nobody else holds any part of it.
 * Gives all that the worker is to have, and whether that includes something that is only waiting to leave.
 */
export const claim = (
  { db, now }: Context,
  token: number,
  held: ReadonlyMap<string, Holding>,
  busy: ReadonlySet<string>,
) =>
  db.$transaction(async (tx) => {
    await lockLayout(tx);
    const layout = await readLayout(tx);
    const foreign = new Set(layout.leases.flatMap((each) => (each.token === token ? [] : [each.deviceId, each.link])));
    const isUnmoved = ({ id, siteId, link }: Device) => {
      const before = held.get(id)?.device;
      return before?.siteId === siteId && keyOf(before.link) === keyOf(link);
    };

    const holdings = new Map<string, Holding>();
    let lingers = false;
    for (const group of plan(layout)) {
      const isOurs = group.token === token;
      if (!isOurs && !group.devices.some(({ id }) => busy.has(id))) continue;
      lingers ||= !isOurs;
      const isFree = isOurs && group.devices.every(({ id, link }) => !foreign.has(id) && !foreign.has(keyOf(link)));
      for (const device of isFree ? group.devices : group.devices.filter(isUnmoved)) {
        const isAllowed = !obstacleTo(device.link, group, layout.pins);
        const isPolled = isOurs ? isAllowed : held.get(device.id)?.isPolled === true;
        holdings.set(device.id, { device, isPolled, isPinned: isOurs && group.workerName !== undefined });
      }
    }

    const links = [...holdings.values()].map(({ device }) => keyOf(device.link));
    await tx.$executeRaw`
      INSERT INTO link_leases (device_id, link, token)
      SELECT *, ${token}::int FROM unnest(${[...holdings.keys()]}::uuid[], ${links}::text[])
      ON CONFLICT (device_id) DO UPDATE SET link = excluded.link
      WHERE link_leases.token = excluded.token AND link_leases.link <> excluded.link`;
    const leased = new Set(layout.leases.map(({ deviceId }) => deviceId));
    const fresh = [...holdings.keys()].filter((id) => !leased.has(id));
    await recordClaims(tx, token, fresh, now());
    return { holdings, lingers, fleet: layout.devices };
  });
