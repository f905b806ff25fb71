import type { Device } from '@/lib/api/fleet';
import { openRecordsOf } from '@/lib/runs/site';
import type { Records, SiteWatch } from '@/lib/runs/types';
import type { Capability, Context } from '../context';
import { WriteQueue } from '../db/write-queue';
import { runRoutes } from './routes';
import { RESOURCES, storeRecords } from './store';
import { RunTracker, type TrackedSite } from './tracker';

/** Takes up where detection was, and catches up with devices that went while a crash kept that from being stored. */
async function resume({ db, now }: Context, tracker: RunTracker, only?: string[]): Promise<void> {
  const devices = await db.device.findMany({ select: { id: true, siteId: true } });
  const siteIds = new Map(devices.map(({ id, siteId }) => [id, siteId]));
  for (const { siteId, state } of await db.siteWatch.findMany({ where: { siteId: only && { in: only } } })) {
    const watch = state as unknown as SiteWatch;
    tracker.resume(watch);
    for (const { id } of watch.witnesses) if (siteIds.get(id) !== siteId) tracker.remove(id, now());
  }
}

function announce({ events, log }: Context, records: Records): void {
  for (const resource of RESOURCES) {
    for (const { id, siteId } of records[resource]) {
      try {
        events.emit('invalidated', { resource, id }, siteId);
      } catch (err) {
        // Thrown on, it would pass for a failed write.
        log.error({ err, resource, id }, 'A stored record could not be announced');
      }
    }
  }
}

async function write(context: Context, batch: TrackedSite[], remembers: boolean): Promise<void> {
  const taken = [...new Set(batch)].map((site) => {
    site.waiting = false;
    const { outages, runs, transfers } = site.finished;
    const counts = { outages: outages.length, runs: runs.length, transfers: transfers.length };
    return { ...site, counts, open: openRecordsOf(site.watch) };
  });
  const records = {
    outages: taken.flatMap(({ finished, open }) => [...finished.outages, ...open.outages]),
    runs: taken.flatMap(({ finished, open }) => [...finished.runs, ...open.runs]),
    transfers: taken.flatMap(({ finished }) => finished.transfers),
  };
  const watches = remembers ? taken.map(({ watch }) => ({ site_id: watch.site.siteId, state: watch })) : [];
  await storeRecords(context.db, records, watches);
  for (const { finished, counts } of taken) for (const name of RESOURCES) finished[name].splice(0, counts[name]);
  announce(context, records);
}

/** Finds outages, runs and transfers in the polls. One that replays the past `remembers` nothing, and takes up nothing. */
export async function startRuns(context: Context, { remembers = true } = {}): Promise<Capability> {
  const { db, events, log, now } = context;
  const queue = new WriteQueue<TrackedSite>({
    name: 'outages and runs',
    log,
    gatherMs: 100,
    maxBatch: 250,
    write: (batch) => write(context, batch, remembers),
    abandon: (sites, err) =>
      log.error({ err, records: sites.map(({ finished }) => finished) }, 'These outages and runs were not stored'),
  });
  const tracker = new RunTracker((site) => queue.push(site));
  if (remembers && !context.cluster) await resume(context, tracker);

  const onPoll = tracker.poll.bind(tracker);
  const onRemoved = ({ id }: Device) => tracker.remove(id, now());
  events.on('poll', onPoll).on('device.removed', onRemoved);

  return {
    routes: runRoutes(db),
    custody: {
      take: ({ siteIds }) => resume(context, tracker, siteIds),
      release({ siteIds, deviceIds }) {
        tracker.end(siteIds);
        // Those that have left a site which stays.
        for (const id of deviceIds) tracker.remove(id, now());
        return queue.drain();
      },
    },
    async stop() {
      events.off('poll', onPoll).off('device.removed', onRemoved);
      tracker.end();
      await queue.stop();
    },
  };
}
