import type { Device } from '@/lib/api/fleet';
import type { Capability, Context } from '../context';
import { toDevice } from '../fleet/queries';
import { WriteQueue } from '../db/write-queue';
import { type Change, storeChanges } from './changes';
import { alarmRoutes } from './routes';
import { AlarmTracker } from './tracker';

/** Takes up the stored alarms, and catches up with edits whose effect on them a crash kept from being stored. */
async function resume({ db, now }: Context, tracker: AlarmTracker): Promise<void> {
  const alarms = await db.alarm.findMany({ where: { clearedAt: null } });
  for (const alarm of alarms) tracker.resume(alarm);

  const unseen = new Set(alarms.map(({ deviceId }) => deviceId));
  for (const row of await db.device.findMany({ where: { id: { in: [...unseen] } }, include: { site: true } })) {
    unseen.delete(row.id);
    tracker.saved(toDevice(row), now());
  }
  for (const deviceId of unseen) tracker.removed(deviceId, now());
}

/** Raises and clears alarms from the polls, stores them, and serves the list. */
export async function startAlarms(context: Context): Promise<Capability> {
  const { db, events, log, now } = context;
  // It has no capacity: no alarm is turned away, however long the database stays down.
  const queue = new WriteQueue<Change>({
    name: 'alarms',
    log,
    gatherMs: 25,
    maxBatch: 500,
    async write(changes) {
      for (const alarm of await storeChanges(db, changes)) {
        try {
          events.emit('alarm.changed', alarm);
        } catch (err) {
          // Thrown on, it would pass for a failed write, and hold up every later alarm.
          log.error({ err, alarmId: alarm.id }, 'A stored alarm could not be announced');
        }
      }
    },
    abandon: (changes, err) => log.error({ err, changes }, 'These alarm changes were not stored'),
  });
  const tracker = new AlarmTracker((change) => queue.push(change));
  await resume(context, tracker);

  const onPoll = tracker.poll.bind(tracker);
  const onSaved = (device: Device) => tracker.saved(device, now());
  const onRemoved = ({ id }: Device) => tracker.removed(id, now());
  events.on('poll', onPoll).on('device.saved', onSaved).on('device.removed', onRemoved);

  return {
    routes: alarmRoutes(context),
    async stop() {
      events.off('poll', onPoll).off('device.saved', onSaved).off('device.removed', onRemoved);
      await queue.stop();
    },
  };
}
