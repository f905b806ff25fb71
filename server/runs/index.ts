import type { Device } from '@/lib/api/fleet';
import type { Records, SiteWatch } from '@/lib/runs/types';
import type { Capability, Context } from '../context';
import { WriteQueue } from '../db/write-queue';
import { runRoutes } from './routes';
import { merge, type SiteSnapshot, takeSnapshot } from './snapshots';
import { RESOURCES, storeRecords } from './store';
import { RunTracker } from './tracker';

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

async function write(context: Context, batch: SiteSnapshot[], remembers: boolean): Promise<void> {
  const { records, watches } = merge(batch);
  await storeRecords(context.db, records, remembers ? watches : []);
  announce(context, records);
}

/** Finds outages, runs and transfers in the polls. One that replays the past `remembers` nothing, and takes up nothing. */
export async function startRuns(context: Context, { remembers = true } = {}): Promise<Capability> {
  const { db, events, log, now } = context;
  const queue = new WriteQueue<SiteSnapshot>({
    name: 'outages and runs',
    log,
    storage: context.storage,
    gatherMs: 100,
    gatherWhenBehindMs: 1000,
    maxBatch: 125,
    write: (batch) => write(context, batch, remembers),
    abandon: (sites, err) =>
      log.error({ err, records: sites.map(({ records }) => records) }, 'These outages and runs were not stored'),
  });
  await queue.replay();
  const tracker = new RunTracker((site) => queue.push(() => takeSnapshot(site)));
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
