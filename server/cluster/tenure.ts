import type { RequestListener } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context, Membership } from '../context';
import { createEventBus } from '../events';
import { Parts } from '../parts';
import { watchStorage } from '../storage-health';
import { startWorker } from '../worker';
import { createAnnouncer } from '../worker/announcer';
import type { Worker } from '../worker/types';
import { answerCall } from './calls';
import { FrameSender } from './frames';
import type { Lease } from './lease';
import type { Call } from './messages';
import { noWorker } from './placed';
import { carryEvents, type Relay } from './relay';
import { startRoutine } from './routine';
import { Steward } from './steward';
import { watchUnpolled } from './unpolled';

const RECONCILE_EVERY_MS = 1000;
const UNPOLLED_EVERY_MS = 20_000;
/** A call gives edits this long to be taken in. A command is checked against the database in any case. */
const CATCH_UP_MS = 1000;
const EDITED = new Set(['sites', 'devices', 'rules', 'alarms', 'lockouts']);

export type StartCapabilities = (
  context: Context,
  parts: Parts,
  worker: Worker,
) => Promise<{ system: { withMetrics(next: RequestListener): RequestListener } }>;

/** Pollers that nobody hears of unless the lease holds at that moment. */
function startFencedWorker(context: Context, lease: Lease, frames: FrameSender): Worker {
  const announce = createAnnouncer(context);
  const events = createEventBus().on('poll', (snapshot, changed) => {
    if (!lease.isHeld()) return;
    announce(snapshot, changed);
    frames.poll(snapshot, changed);
  });
  const worker = startWorker({ ...context, events });
  return {
    ...worker,
    forget(deviceId) {
      worker.forget(deviceId);
      frames.gone(deviceId);
    },
  };
}

/** All that a worker does under one lease. Nothing of it, in memory or connected, is carried over to the next. */
export async function startTenure(base: Context, url: string, relay: Relay, lease: Lease, start: StartCapabilities) {
  const { log } = base;
  const cluster: Membership = {
    token: lease.token,
    holdsLease: () => lease.isHeld(),
    leads: () => lease.leads && lease.isHeld(),
    pollsSite: (siteId) => lease.isHeld() && steward.siteIds.has(siteId),
  };
  const context: Context = { ...base, db: lease.connect(url), events: createEventBus(), cluster };
  const frames = new FrameSender(relay, lease);
  const pollers = startFencedWorker(context, lease, frames);
  const parts = new Parts(log);
  const custodies = parts.custodies;
  const steward = new Steward({ context, lease, pollers, custodies, onFreed: () => relay.send('replan') });

  const stopCarrying = carryEvents(relay, context.events, () => lease.isHeld());
  parts.add({
    async stop() {
      stopCarrying();
      frames.stop();
      await context.db.$disconnect();
    },
  });
  context.storage = parts.add(await watchStorage(context));
  const { system } = await start(context, parts, pollers).catch(async (error: unknown) => {
    await parts.stop();
    throw error;
  });

  const reconciling = startRoutine(RECONCILE_EVERY_MS, log, 'Cannot take up links', () => steward.reconcile());
  const watching = startRoutine(UNPOLLED_EVERY_MS, log, 'Cannot look for unpolled sites', watchUnpolled(context));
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
  lease.on('lapsed', () => {
    log.error('The lease has lapsed: nothing is polled until it is renewed');
    steward.suspend();
  });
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
