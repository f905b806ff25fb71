import { randomUUID } from 'node:crypto';
import type { Device } from '@/lib/api/fleet';
import { type Change, type Facts, Observer } from '@/lib/event-log/observer';
import type { Capability, Context } from '../context';
import { WriteQueue } from '../db/write-queue';
import type { DeviceSnapshot } from '../worker/types';
import { eventRoutes } from './routes';
import { type Entry, storeEntries } from './writer';

function rowOf({ id: deviceId, name: deviceName, siteId, siteName, timeZone, simulated }: Device, change: Change) {
  return {
    ...{ ...change, id: randomUUID(), deviceId, deviceName, siteId, siteName, timeZone, simulated },
    at: new Date(change.at),
    unchangedAt: change.unchangedAt === null ? null : new Date(change.unchangedAt),
  };
}

/** Logs what the plant does. With `past` the polls are old ones, which must not touch what is known of the present. */
export async function startEventLog(
  { db, events, log, cluster, storage }: Context,
  { past = false } = {},
): Promise<Capability & { stop(): Promise<void> }> {
  const queue = new WriteQueue<Entry>({
    name: 'events',
    log,
    storage,
    gatherMs: 100,
    gatherWhenBehindMs: 1000,
    maxBatch: 500,
    async write(entries) {
      await storeEntries(db, entries, !past);
      for (const siteId of new Set(entries.flatMap((entry) => entry.events.map((event) => event.siteId))))
        events.emit('invalidated', { resource: 'events' }, siteId);
    },
    abandon: (entries, err) => log.error({ err, entries }, 'These events were not stored'),
  });
  await queue.replay();

  const changes: Change[] = [];
  const devices = new Map<string, { model: string; observer: Observer }>();
  function watch(deviceId: string, model: string, facts: Facts) {
    const observer = new Observer(facts, (change) => changes.push(change));
    devices.set(deviceId, { model, observer });
    return observer;
  }
  async function resume(deviceIds?: string[]) {
    const rows = await db.plantFacts.findMany({ where: { deviceId: deviceIds && { in: deviceIds } } });
    for (const row of rows) watch(row.deviceId, row.model, row.facts as Facts);
  }
  if (!past && !cluster) await resume();

  function onPoll(snapshot: DeviceSnapshot) {
    const { device } = snapshot;
    const { id: deviceId, model } = device;
    const watched = devices.get(deviceId);
    const observer = watched?.model === model ? watched.observer : watch(deviceId, model, {});
    const before = observer.facts;
    observer.observe(snapshot);
    if (observer.facts === before) return;
    const rows = changes.splice(0).map((change) => rowOf(device, change));
    queue.push({ deviceId, events: rows, known: { model, facts: observer.facts } });
  }
  function onRemoved({ id }: Device) {
    devices.delete(id);
    queue.push({ deviceId: id, events: [], known: null });
  }
  events.on('poll', onPoll).on('device.removed', onRemoved);

  return {
    routes: eventRoutes(db),
    custody: {
      take: ({ deviceIds }) => resume(deviceIds),
      release({ deviceIds }) {
        for (const id of deviceIds) devices.delete(id);
        return queue.drain();
      },
    },
    async stop() {
      events.off('poll', onPoll).off('device.removed', onRemoved);
      await queue.stop();
    },
  };
}
