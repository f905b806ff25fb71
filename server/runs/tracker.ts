import { randomUUID } from 'node:crypto';
import type { Poll } from '@/lib/runs/poll';
import { fallSilent, forget, newSiteWatch, takePoll } from '@/lib/runs/site';
import type { Scene, SiteWatch } from '@/lib/runs/types';

/** After a crash, a gap begins at the last poll that was stored. */
const STORE_BUSY_EVERY_MS = 15_000;
const STORE_IDLE_EVERY_MS = 60_000;
/** Sites that fall due within this time are stored together. */
const STEP_MS = 5000;

export interface TrackedSite extends Scene {
  storedAt: number;
  /** It is in the queue, and will be stored as it then stands. */
  waiting: boolean;
}

/** Hands each poll to its site, and says when a site is worth storing. */
export class RunTracker {
  private readonly sites = new Map<string, TrackedSite>();
  private readonly siteOfDevice = new Map<string, TrackedSite>();

  constructor(private readonly store: (site: TrackedSite) => void) {}

  resume(watch: SiteWatch): void {
    const site = this.add(watch);
    for (const witness of watch.witnesses) {
      this.siteOfDevice.set(witness.id, site);
      fallSilent(watch, witness);
    }
  }

  poll(poll: Poll): void {
    const { device, at } = poll;
    let site = this.siteOfDevice.get(device.id);
    if (site?.watch.site.siteId !== device.siteId) {
      this.remove(device.id, at);
      site = this.sites.get(device.siteId) ?? this.add(newSiteWatch(device));
      this.siteOfDevice.set(device.id, site);
    }
    const changed = takePoll(site, poll);
    const { watch, finished } = site;
    const everyMs = watch.runs.length + watch.outages.length > 0 ? STORE_BUSY_EVERY_MS : STORE_IDLE_EVERY_MS;
    const hasFinished = finished.outages.length + finished.runs.length + finished.transfers.length > 0;
    if (!changed && !hasFinished && Math.abs(at - site.storedAt) < everyMs) return;
    site.storedAt = at - (at % STEP_MS);
    this.queue(site);
  }

  remove(deviceId: string, at: number): void {
    const site = this.siteOfDevice.get(deviceId);
    if (!site) return;
    this.siteOfDevice.delete(deviceId);
    forget(site, deviceId, at);
    this.queue(site);
  }

  /** These sites are no longer watched here. */
  end(siteIds: Iterable<string> = this.sites.keys()): void {
    for (const siteId of siteIds) {
      const site = this.sites.get(siteId);
      if (!site) continue;
      for (const witness of site.watch.witnesses) fallSilent(site.watch, witness);
      for (const [deviceId, its] of this.siteOfDevice) if (its === site) this.siteOfDevice.delete(deviceId);
      this.sites.delete(siteId);
      this.queue(site);
    }
  }

  private add(watch: SiteWatch): TrackedSite {
    const finished = { outages: [], runs: [], transfers: [] };
    const site = { watch, finished, newId: randomUUID, storedAt: 0, waiting: false };
    this.sites.set(watch.site.siteId, site);
    return site;
  }

  private queue(site: TrackedSite): void {
    if (site.waiting) return;
    site.waiting = true;
    this.store(site);
  }
}
