import type { Device } from '@/lib/api/fleet';
import type { Capability, Context } from '../context';
import { WriteQueue } from '../db/write-queue';
import type { Worker } from '../worker/types';
import { settingsRoutes } from './routes';
import { latestSnapshots, storeSnapshots } from './snapshots';
import { type Noticed, SettingsTracker } from './tracker';

/** Keeps each change of a controller's settings, and serves them. It must start before any device is polled. */
export async function startDeviceSettings(context: Context, worker: Pick<Worker, 'snapshot'>): Promise<Capability> {
  const { db, events, log } = context;
  const queue = new WriteQueue<Noticed>({
    name: 'settings snapshots',
    log,
    storage: context.storage,
    gatherMs: 25,
    maxBatch: 100,
    async write(batch) {
      await storeSnapshots(db, batch);
      try {
        for (const siteId of new Set(batch.map(({ device }) => device.siteId))) {
          events.emit('invalidated', { resource: 'settings-snapshots' }, siteId);
        }
      } catch (err) {
        // Thrown on, it would pass for a failed write.
        log.error({ err }, 'Stored settings snapshots could not be announced');
      }
    },
    abandon: (snapshots, err) => log.error({ err, snapshots }, 'These settings snapshots were not stored'),
  });
  await queue.replay();
  const tracker = new SettingsTracker((noticed) => queue.push(noticed));
  async function resume(only?: Set<string>) {
    for (const { deviceId, model, settings } of await latestSnapshots(db))
      if (!only || only.has(deviceId)) tracker.resume(deviceId, model, settings);
  }
  if (!context.cluster) await resume();

  const onPoll = tracker.poll.bind(tracker);
  const onRemoved = ({ id }: Device) => tracker.forget(id);
  events.on('poll', onPoll).on('device.removed', onRemoved);

  return {
    routes: settingsRoutes(context, worker),
    custody: {
      take: ({ deviceIds }) => resume(new Set(deviceIds)),
      release({ deviceIds }) {
        for (const id of deviceIds) tracker.forget(id);
        return queue.drain();
      },
    },
    async stop() {
      events.off('poll', onPoll).off('device.removed', onRemoved);
      await queue.stop();
    },
  };
}
