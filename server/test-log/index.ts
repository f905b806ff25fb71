import { setTimeout as sleep } from 'node:timers/promises';
import type { Invalidation } from '@/lib/api/events';
import type { AlarmRaiser } from '../alarms/types';
import type { Capability, Context } from '../context';
import { arePollsBehind, isBusy } from '../pacing';
import { recordRoutes } from './record-routes';
import { remind } from './reminders';
import { siteRoutes } from './site-routes';

const SWEEP_MS = 3_600_000;
/** A run is stored again and again while it lasts. */
const GATHER_MS = 30_000;
const PAUSE_MS = { whenBusy: 100, whenBehind: 1000 };

/** Serves the test log, and reminds of what is due. */
export function startTestLog(context: Context, alarms: AlarmRaiser): Capability {
  const { db, events, log, cluster } = context;
  const changedSites = new Set<string>();
  let work = Promise.resolve();
  /** A site that changes workers waits for this alone, and not for a whole sweep. */
  let inHand = Promise.resolve();
  let [isStopped, hasFailed, owesSweep] = [false, false, false];

  /** Of one site, or else of all. */
  const retryLater = (siteId?: string) => (err: unknown) => {
    if (!hasFailed) log.error({ err }, 'Test reminders could not be checked: trying again shortly');
    hasFailed = true;
    if (siteId) changedSites.add(siteId);
    else owesSweep = true;
  };

  function check(sitesOf: () => string[] | Promise<string[]>) {
    work = work
      .then(async () => {
        for (const [index, siteId] of (await sitesOf()).entries()) {
          if (index > 0 && isBusy()) await sleep(arePollsBehind() ? PAUSE_MS.whenBehind : PAUSE_MS.whenBusy);
          if (isStopped) return;
          if (cluster?.pollsSite(siteId) !== false)
            await (inHand = remind(context, alarms, siteId).catch(retryLater(siteId)));
        }
      })
      .catch(retryLater());
  }

  const sweep = () => check(async () => (await db.site.findMany({ select: { id: true } })).map(({ id }) => id));

  function checkChanged() {
    const siteIds = [...changedSites];
    changedSites.clear();
    if (owesSweep) sweep();
    else check(() => siteIds);
    [hasFailed, owesSweep] = [false, false];
  }

  function onInvalidated({ resource }: Invalidation, siteId: string) {
    if (resource === 'runs' || resource === 'transfers') changedSites.add(siteId);
    if (resource === 'test-log') check(() => [siteId]);
  }

  events.on('invalidated', onInvalidated);
  const timers = [setInterval(sweep, SWEEP_MS), setInterval(checkChanged, GATHER_MS)];
  sweep();

  const announce = (siteId: string) => void events.emit('invalidated', { resource: 'test-log' }, siteId);
  return {
    routes: [...siteRoutes(context, announce), ...recordRoutes(context, announce)],
    custody: {
      take: ({ siteIds }) => Promise.resolve(siteIds.forEach((id) => changedSites.add(id))),
      release: () => inHand,
    },
    async stop() {
      isStopped = true;
      timers.forEach(clearInterval);
      events.off('invalidated', onInvalidated);
      await work;
    },
  };
}
