import type { Device } from '@/lib/api/fleet';
import { type Context, leads } from '../context';
import { queueNotice } from '../notify/outbox';
import { readLayout } from './layout';
import { groupsOf, obstacleTo } from './plan';

/** Time for a takeover, a restart, or the pin of a new serial link. */
const TELL_AFTER_MS = 60_000;
const HOUR_MS = 3_600_000;

/** A device that nobody polls raises no alarm. Gives the look, to be repeated, that tells people of its site once. */
export function watchUnpolled(context: Context): () => Promise<void> {
  const { db, now } = context;
  const spells = new Map<string, { since: number; isTold: boolean }>();

  function tell({ siteId, siteName, simulated }: Device, since: number) {
    const text = `No worker polls some or all devices of ${siteName}, so their alarms would go unnoticed. Check its worker and the pins of its links.`;
    // By the hour, so that a new leader does not say it again at once.
    const key = `site.unpolled/${siteId}/${Math.floor(since / HOUR_MS)}`;
    const message = { subject: `${siteName}: not being monitored`, text, path: '/admin/workers' };
    return queueNotice(db, { key, event: 'site.unpolled', siteId, simulated, ...message }, now());
  }

  return async () => {
    if (!leads(context)) return spells.clear();
    const layout = await readLayout(db);
    const leased = new Set(layout.leases.map(({ deviceId }) => deviceId));
    const unpolled = groupsOf(layout).flatMap((group) =>
      group.devices.filter(({ id, link }) => !leased.has(id) || obstacleTo(link, group, layout.pins)),
    );
    const bySite = new Map(unpolled.map((device) => [device.siteId, device]));
    for (const siteId of spells.keys()) if (!bySite.has(siteId)) spells.delete(siteId);
    for (const [siteId, device] of bySite) {
      const spell = spells.get(siteId) ?? { since: now(), isTold: false };
      spells.set(siteId, spell);
      if (spell.isTold || now() - spell.since < TELL_AFTER_MS) continue;
      await tell(device, spell.since);
      spell.isTold = true;
    }
  };
}
