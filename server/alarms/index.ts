import { LOAD_DEAD_POINT } from '@/lib/alarms/derived';
import type { AlarmSettings } from '@/lib/api/alarms';
import type { Device } from '@/lib/api/fleet';
import { type Capability, type Context, isWeb } from '../context';
import type { Db } from '../db/client';
import { WriteQueue } from '../db/write-queue';
import { everOnUtility } from '../event-log/queries';
import { toDevice } from '../fleet/queries';
import { startRoutine } from '../tasks/routine';
import { type Change, storeChanges } from './changes';
import { CHATTER_WINDOW_MS } from './ledger';
import { publish } from './publish';
import { alarmRoutes } from './routes';
import { settingsRoutes } from './settings-routes';
import { suppressionRoutes } from './suppression-routes';
import { sweep } from './suppressions';
import { AlarmTracker } from './tracker';
import type { AlarmRaiser } from './types';
import { noteStored, noteUnstored } from './unstored';

const SWEEP_INTERVAL_MS = 2000;

async function loadSettings(db: Db, tracker: AlarmTracker, deviceIds?: string[]): Promise<void> {
  const rows = await db.alarmSettings.findMany({ where: { deviceId: deviceIds && { in: deviceIds } } });
  for (const { deviceId, settings } of rows) tracker.configure(deviceId, settings as AlarmSettings);
}

/** Takes up the stored alarms, and catches up with edits whose effect on them a crash kept from being stored. */
async function resume({ db, now }: Context, tracker: AlarmTracker, deviceIds?: string[]): Promise<void> {
  const where = { deviceId: deviceIds && { in: deviceIds } };
  await loadSettings(db, tracker, deviceIds);
  const alarms = await db.alarm.findMany({
    where: { ...where, OR: [{ clearedAt: null }, { raisedAt: { gte: new Date(now() - CHATTER_WINDOW_MS) } }] },
    orderBy: { raisedAt: 'asc' },
  });
  for (const alarm of alarms) tracker.resume(alarm, now());
  // Or a live source behind an open breaker would pass for position contacts that are not wired, and end the alarm.
  const dark = alarms.flatMap(({ deviceId, point, clearedAt }) =>
    point === LOAD_DEAD_POINT && !clearedAt ? deviceId : [],
  );
  for (const id of await everOnUtility(db, dark)) tracker.notePosition(id);

  const unseen = new Set(alarms.map(({ deviceId }) => deviceId));
  for (const row of await db.device.findMany({ where: { id: { in: [...unseen] } }, include: { site: true } })) {
    unseen.delete(row.id);
    tracker.saved(toDevice(row), now());
  }
  for (const deviceId of unseen) tracker.removed(deviceId, now());
}

/** Raises and clears alarms from the polls, stores and announces them, and serves them. */
export async function startAlarms(context: Context): Promise<Capability & AlarmRaiser> {
  const { db, events, log, now } = context;
  const queue = new WriteQueue<Change>({
    name: 'alarms',
    log,
    storage: context.storage,
    gatherMs: 25,
    gatherWhenBehindMs: 150,
    maxBatch: 500,
    async write(changes) {
      publish(context, await storeChanges(db, changes, now()));
      noteStored(context, changes);
    },
    abandon: (changes, err) => log.error({ err, changes }, 'These alarm changes were not stored'),
  });
  await queue.replay();
  function store(change: Change) {
    noteUnstored(context, change);
    queue.push(change);
  }
  const tracker = new AlarmTracker(store, (deviceId) => events.emit('poll.awaited', deviceId));
  if (!context.cluster) await resume(context, tracker);
  tracker.outOfService = await sweep(context);
  const sweeping = isWeb(context)
    ? undefined
    : startRoutine(SWEEP_INTERVAL_MS, log, 'Shelves cannot expire until the database is back', async () => {
        tracker.outOfService = await sweep(context);
      });

  const onPoll = tracker.poll.bind(tracker);
  const onSaved = (device: Device) => tracker.saved(device, now());
  const onRemoved = ({ id }: Device) => tracker.removed(id, now());
  events.on('poll', onPoll).on('device.saved', onSaved).on('device.removed', onRemoved);

  return {
    routes: [
      ...alarmRoutes(context),
      ...suppressionRoutes(context),
      ...settingsRoutes(context, tracker.configure.bind(tracker)),
    ],
    custody: {
      take: ({ deviceIds }) => resume(context, tracker, deviceIds),
      reload: (deviceIds) => loadSettings(db, tracker, deviceIds),
      release({ deviceIds }) {
        for (const id of deviceIds) tracker.release(id);
        return queue.drain();
      },
    },
    raise: tracker.raise.bind(tracker),
    clear: tracker.clear.bind(tracker),
    activePoints: tracker.activePoints.bind(tracker),
    async stop() {
      events.off('poll', onPoll).off('device.saved', onSaved).off('device.removed', onRemoved);
      await Promise.all([queue.stop(), sweeping?.stop()]);
    },
  };
}
