import type { Device } from '@/lib/api/fleet';
import { type Capability, type Context, leads } from '../context';
import { WriteQueue } from '../db/write-queue';
import type { DeviceSnapshot } from '../worker/types';
import { bytesOf, type Entry } from './entries';
import { Recorder } from './recorder';
import { dropExpired } from './retention';
import { historyRoutes } from './routes';
import { storageRoutes } from './storage-routes';
import { HOUR_MS } from './time';
import { HistoryWriter } from './writer';

const BUFFER_BYTES = 64 * 2 ** 20;

interface History extends Capability {
  /** Writes what waits, at once. It settles when the database has taken all of it. */
  drain(): Promise<void>;
  stop: () => Promise<void>;
}

/** Stores polls and their rollups, drops what is too old, and serves the rest. */
export async function startHistory(context: Context): Promise<History> {
  const { db, events, log, now } = context;
  const writer = new HistoryWriter(db);
  const queue = new WriteQueue<Entry>({
    name: 'readings',
    log,
    storage: context.storage,
    gatherMs: 1000,
    maxBatch: 5000,
    capacity: { bytes: BUFFER_BYTES, bytesOf },
    write: (entries, onProgress) => writer.write(entries, onProgress),
    abandon: (entries, err) =>
      log.error({ err, rows: entries.length, firstDeviceId: entries[0]?.stream.deviceId }, 'Readings were not stored'),
  });

  let hasLost = false;
  const recorder = new Recorder((entry) => {
    // A row that is missing would make those around it vouch for too much, so none follows it.
    hasLost ||= !queue.push(entry);
  });
  function onPoll(snapshot: DeviceSnapshot, changed: readonly number[]) {
    if (hasLost) recorder.forgetAll();
    hasLost = !queue.admits();
    if (!hasLost) recorder.record(snapshot, changed);
  }
  const onRemoved = ({ id }: Device) => recorder.end(id, now());

  const sweep = () =>
    dropExpired(db, now()).catch((err: unknown) => log.warn({ err }, 'Old history was not dropped yet'));
  if (leads(context)) await sweep();
  const timer = setInterval(() => void (leads(context) && sweep()), HOUR_MS).unref();
  events.on('poll', onPoll).on('device.removed', onRemoved);

  return {
    routes: [...historyRoutes(context), ...storageRoutes(context, sweep)],
    custody: {
      release({ deviceIds }) {
        for (const id of deviceIds) recorder.end(id, now());
        return queue.drain();
      },
    },
    drain: () => queue.drain(),
    async stop() {
      clearInterval(timer);
      events.off('poll', onPoll).off('device.removed', onRemoved);
      recorder.endAll(now());
      await queue.stop();
    },
  };
}
