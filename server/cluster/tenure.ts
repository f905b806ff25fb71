import type { RequestListener } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context, Membership } from '../context';
import { createEventBus } from '../events';
import { Parts } from '../parts';
import { watchStorage } from '../storage-health';
import { startRoutine } from '../tasks/routine';
import { startWorker } from '../worker';
import { createAnnouncer } from '../worker/announcer';
import type { Worker } from '../worker/types';
import { answerCall } from './calls';
import { FrameSender } from './frames';
import type { Lease } from './lease';
import { Leftovers } from './leftovers';
import { adoptSpool, folderOf, spoolsOf } from './leftovers/folders';
import { watchStranded } from './leftovers/stranded';
import type { Call } from './messages';
import { noWorker } from './placed';
import { carryEvents, type Relay } from './relay';
import { Standing } from './standing';
import { Steward } from './steward';
import { reportStorage } from './storage-reports';
import { watchUnpolled } from './unpolled';

const RECONCILE_EVERY_MS = 1000;
const NEGLECT_EVERY_MS = 20_000;
/** A call gives edits this long to be taken in. A command is checked against the database in any case. */
const CATCH_UP_MS = 1000;
const EDITED = new Set(['sites', 'devices', 'rules', 'alarms', 'lockouts']);

export type StartCapabilities = (
  context: Context,
  parts: Parts,
  worker: Worker,
) => Promise<{ system: { withMetrics(next: RequestListener): RequestListener } }>;

interface Post {
  databaseUrl: string;
  relay: Relay;
  workerName: string;
  /** Several workers may share it. */
  spoolRoot: string | undefined;
  start: StartCapabilities;
}

/** Pollers that nobody hears of unless their link may be read at that moment. */
function startFencedWorker(context: Context, mayRead: (deviceId: string) => boolean, frames: FrameSender): Worker {
  const announce = createAnnouncer(context);
  const events = createEventBus().on('poll', (snapshot, changed) => {
    if (!mayRead(snapshot.device.id)) return;
    announce(snapshot, changed);
    frames.poll(snapshot, changed);
  });
  context.events.on('poll.awaited', (deviceId) => events.emit('poll.awaited', deviceId));
  const worker = startWorker({ ...context, events });
  return {
    ...worker,
    forget(deviceId) {
      worker.forget(deviceId);
      frames.gone(deviceId);
    },
  };
}

/** All that a worker does under one lease. Nothing of it is carried over to the next, except its spool. */
export async function startTenure(base: Context, lease: Lease, post: Post) {
  const { databaseUrl, relay, workerName, spoolRoot, start } = post;
  const { log } = base;
  const cluster: Membership = {
    token: lease.token,
    holdsLease: () => lease.isHeld(),
    leads: () => lease.leads && lease.isHeld(),
    pollsSite: (siteId) => lease.isHeld() && steward.siteIds.has(siteId),
  };
  const context: Context = { ...base, db: lease.connect(databaseUrl), events: createEventBus(), cluster };
  const standing = new Standing(lease, relay, log);
  const frames = new FrameSender(relay, standing);
  const pollers = startFencedWorker(context, (id) => steward.mayRead(id), frames);
  const parts = new Parts(log);
  const custodies = parts.custodies;
  const onFreed = () => relay.send('replan');
  const steward: Steward = new Steward({ context, lease, standing, pollers, custodies, onFreed });
  standing.on('changed', () => steward.enforce());

  const stopCarrying = carryEvents(relay, context.events, () => standing.isOwner());
  parts.add({
    async stop() {
      stopCarrying();
      frames.stop();
      standing.stop();
      await context.db.$disconnect();
    },
  });
  async function startParts() {
    if (spoolRoot) await adoptSpool(context.db, spoolRoot, workerName, lease.token);
    const spools = spoolRoot ? spoolsOf(spoolRoot, [workerName]).filter(({ token }) => token !== lease.token) : [];
    const leftovers = parts.add(new Leftovers(context, spools));
    context.storage = parts.add(await watchStorage(context, spoolRoot && folderOf(spoolRoot, workerName, lease.token)));
    parts.add(reportStorage(context.storage, relay, standing));
    await leftovers.store();
    return start(context, parts, pollers);
  }
  const { system } = await startParts().catch(async (error: unknown) => {
    await parts.stop();
    throw error;
  });

  const reconciling = startRoutine(RECONCILE_EVERY_MS, log, 'Cannot take up links', () => steward.reconcile());
  const looks = [watchUnpolled(context), ...(spoolRoot ? [watchStranded(context, spoolRoot)] : [])];
  const watching = startRoutine(NEGLECT_EVERY_MS, log, 'Cannot look for sites and spools with no worker', async () => {
    for (const look of looks) await look();
  });
  const catchUp = () => Promise.race([reconciling.run(), sleep(CATCH_UP_MS, undefined, { ref: false })]);
  const onReplan = () => void reconciling.run();
  const onResend = (token: number) => token === lease.token && frames.resend();
  function onCall(call: Call) {
    if (call.token !== lease.token) return;
    async function admit() {
      await catchUp();
      if (!lease.isHeld() || lease.databaseNow() > call.expiresAt)
        throw noWorker('The worker did not get this request in time');
    }
    void answerCall(call, parts.routes, context, admit).then((answer) => relay.send('answer', call.id, answer));
  }
  relay.heard.on('replan', onReplan).on('resend', onResend).on('call', onCall);
  context.events.on('invalidated', ({ resource }) => EDITED.has(resource) && onReplan());
  relay.send('replan');
  await catchUp();

  return {
    system,
    async stop() {
      relay.heard.off('replan', onReplan).off('resend', onResend).off('call', onCall);
      await Promise.race([Promise.all([reconciling.stop(), watching.stop()]), sleep(CATCH_UP_MS)]);
      await parts.stop();
    },
  };
}
