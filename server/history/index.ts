import type { Device } from '@/lib/api/fleet';
import type { Capability, Context } from '../context';
import { type Poll, Recorder } from './recorder';
import { historyRoute } from './routes';
import { WriteQueue } from '../db/write-queue';
import { HistoryWriter } from './writer';

const BUFFER_BYTES = 64 * 2 ** 20;

/** Stores every poll, and serves trends. */
export async function startHistory(context: Context): Promise<Capability> {
  const { db, events, log, now } = context;
  const writer = new HistoryWriter(db);
  await writer.addDay(now());

  const queue = new WriteQueue<Poll>({
    name: 'readings',
    log,
    gatherMs: 1000,
    maxBatch: 2500,
    capacity: { bytes: BUFFER_BYTES, bytesOf: ({ bytes }) => bytes },
    write: (polls) => writer.write(polls),
    abandon: (polls, err) =>
      log.error({ err, polls: polls.length, firstDeviceId: polls[0]?.stream.deviceId }, 'Readings were not stored'),
  });
  const recorder = new Recorder((poll) => queue.push(poll));
  const onPoll = recorder.record.bind(recorder);
  const onRemoved = ({ id }: Device) => recorder.end(id, now());
  events.on('poll', onPoll).on('device.removed', onRemoved);

  return {
    routes: [historyRoute(context, recorder)],
    async stop() {
      events.off('poll', onPoll).off('device.removed', onRemoved);
      recorder.endAll(now());
      await queue.stop();
    },
  };
}
