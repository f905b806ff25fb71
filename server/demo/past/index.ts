// Gives each demo site a past, once: the simulator plays it in fast time to the code that takes live polls.
import { once } from 'node:events';
import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import type { Device } from '@/lib/api/fleet';
import type { Context } from '../../context';
import { startEventLog } from '../../event-log';
import { createEventBus } from '../../events';
import { toDevice } from '../../fleet/queries';
import { startHistory } from '../../history';
import { startRuns } from '../../runs';
import type { RunningPlant } from '../plants';
import { pointsAt, type ServedController } from '../ports';
import { Actor } from './actor';
import { startPastAlarms } from './alarms';
import { erasePast } from './erase';
import { DEMO_PERSON, doPaperwork } from './paperwork';

/** The first page and the first live polls go first. */
const WAIT_MS = 2000;
const BREATHE_EVERY = 20;
const DRAIN_EVERY = 1000;
const RESOURCES = ['outages', 'runs', 'transfers', 'events', 'alarms', 'history', 'test-log', 'readiness'];

interface Cast {
  plant: RunningPlant;
  devices: (Device | undefined)[];
}

async function castOf({ db }: Context, served: readonly ServedController[], siteId: string, keys: string[]) {
  const devices = (await db.device.findMany({ where: { siteId }, include: { site: true } })).map(toDevice);
  const deviceOn = ({ link, unitId, spec }: ServedController) =>
    devices.find((each) => each.unitId === unitId && each.model === spec.model && pointsAt(each.link, link.port));
  const plants = new Set(served.map(({ plant }) => plant).filter(({ spec }) => keys.includes(spec.key)));
  return [...plants].map((plant) => ({ plant, devices: served.filter((unit) => unit.plant === plant).map(deviceOn) }));
}

async function replay({ db, log }: Context, cast: Cast[], days: number, signal: AbortSignal): Promise<void> {
  const actors = cast.map(({ plant, devices }) => new Actor(plant, devices, days));
  const nextActor = () => actors.filter(({ finished }) => !finished).sort((one, other) => one.atMs - other.atMs)[0];
  let nowMs = nextActor()?.atMs ?? 0;
  const events = createEventBus();
  const past = { db, log, events, now: () => nowMs };
  const history = await startHistory(past);
  // A database that is away must not keep the demo from stopping.
  const aborted = once(signal, 'abort');
  const parts: { stop?: () => Promise<void> }[] = [history];
  try {
    parts.push(startPastAlarms(past, DEMO_PERSON.name));
    parts.push(await startEventLog(past, { past: true }));
    parts.push(await startRuns(past, { remembers: false }));
    for (let turn = 1, actor = nextActor(); actor; turn++, actor = nextActor()) {
      nowMs = actor.atMs;
      actor.play((snapshot, changed) => events.emit('poll', snapshot, changed));
      if (turn % BREATHE_EVERY === 0) await breathe(undefined, { signal });
      if (turn % DRAIN_EVERY === 0) await Promise.race([history.drain(), aborted]);
    }
    await Promise.race([history.drain(), aborted]);
    signal.throwIfAborted();
  } finally {
    for (const part of parts) await part.stop?.();
  }
}

async function makeSite(context: Context, cast: Cast[], siteId: string, days: number, signal: AbortSignal) {
  const { db, events } = context;
  const present = (devices: Cast['devices']) => devices.filter((device) => device !== undefined);
  if (await db.demoPlant.count({ where: { siteId, past: 'due' } })) {
    const before = new Date(Math.max(...cast.map(({ plant }) => plant.firstStartedAt)));
    const deviceIds = cast.flatMap(({ devices }) => present(devices).map(({ id }) => id));
    await erasePast(db, siteId, deviceIds, before);
    await replay(context, cast, days, signal);
    await db.demoPlant.updateMany({ where: { siteId }, data: { past: 'replayed' } });
  }
  for (const { plant, devices } of cast) await doPaperwork(db, plant, present(devices));
  await db.demoPlant.updateMany({ where: { siteId }, data: { past: 'done' } });
  for (const resource of RESOURCES) events.emit('invalidated', { resource }, siteId);
}

/** Never throws: a site that was not finished is done afresh at the next start. */
export async function makePast(
  context: Context,
  served: readonly ServedController[],
  days: number,
  signal: AbortSignal,
) {
  const { db, log } = context;
  if (days === 0) return;
  try {
    const rows = await db.demoPlant.findMany({ where: { past: { not: 'done' } } });
    const due = served.flatMap(({ plant }) => rows.find(({ key }) => key === plant.spec.key)?.siteId ?? []);
    if (due.length === 0) return;
    await sleep(WAIT_MS, undefined, { signal });
    for (const siteId of new Set(due)) {
      const keys = rows.filter((row) => row.siteId === siteId).map(({ key }) => key);
      const cast = await castOf(context, served, siteId, keys);
      if (cast.length > 0) await makeSite(context, cast, siteId, days, signal);
    }
    log.info({ days }, 'The demo has its simulated history');
  } catch (err) {
    if (!signal.aborted) log.error({ err }, "The demo's history is incomplete until the next start");
  }
}
