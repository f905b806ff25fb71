import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_SETTINGS } from '@/lib/alarms/derived';
import type { SystemHealth } from '@/lib/api/system';
import type { Client } from './clients';
import { INTERVAL_MS } from './fleet-plan';
import type { GenDeck } from './gendeck';
import { percentile, type Simulator, waitFor } from './measure';
import { OUTAGE_SITES } from './plants';
import { note, report, show } from './report';
import { addWebhook } from './webhook';

const UTILITY_LOST = 'derived.utilityLost';
const DELAY_MS = DEFAULT_SETTINGS.utilityLost.delaySeconds * 1000;
/** Long enough for the generators to start and take the load, with the alarms that this brings. */
const FOLLOW_MS = 15_000;
const WAIT_FOR_STRAGGLERS_MS = 5000;
const WAIT_FOR_WEBHOOK_SECONDS = 300;
const WAIT_FOR_SPOOL_SECONDS = 600;
const TARGET = { atMost: 3000 };

/** Readings give way to alarms, and wait in the spool. */
async function measureCatchingUp(gendeck: GenDeck, lostAtMs: number) {
  const totalOf = async (field: 'spooledBytes' | 'lost') =>
    (await gendeck.api<SystemHealth>('GET', '/system')).queues.reduce((sum, queue) => sum + queue[field], 0);
  await waitFor('the spool', WAIT_FOR_SPOOL_SECONDS, async () => (await totalOf('spooledBytes')) === 0);
  note(`the spool was empty ${show((Date.now() - lostAtMs) / 1000)} s after the utility was lost`);
  report('Readings and records lost', await totalOf('lost'), '', { atMost: 0 });
}

export async function measureOutage(simulator: Simulator, gendeck: GenDeck, clients: Client[]) {
  const shown = new Map<string, { sockets: Set<unknown>; lastAtMs: number }>();
  for (const { socket } of clients) {
    socket.on('alarm.changed', ({ id }) => {
      const showing = shown.get(id) ?? { sockets: new Set(), lastAtMs: 0 };
      shown.set(id, showing);
      if (!showing.sockets.has(socket)) showing.lastAtMs = Date.now();
      showing.sockets.add(socket);
    });
  }
  const notifiedAtMs = await addWebhook(gendeck);
  const lostAtMs = await simulator.call('loseUtility');
  await sleep(FOLLOW_MS + WAIT_FOR_STRAGGLERS_MS);

  const raisedAt = { gte: new Date(lostAtMs), lt: new Date(lostAtMs + FOLLOW_MS) };
  const select = { id: true, deviceId: true, point: true, raisedAt: true };
  const stored = await gendeck.query((db) => db.alarm.findMany({ where: { raisedAt }, select }));
  // An alarm is pushed only after its commit, so this is the time of storing and showing together.
  const shownAtMs = (id = '') => {
    const showing = shown.get(id);
    return showing?.sockets.size === clients.length ? showing.lastAtMs : Infinity;
  };

  const lost = new Map(stored.filter(({ point }) => point === UTILITY_LOST).map(({ deviceId, id }) => [deviceId, id]));
  const sites = gendeck.devices.filter(({ site, watchesUtility }) => watchesUtility && site < OUTAGE_SITES);
  const lostMs = sites.map(({ id }) => shownAtMs(lost.get(id)) - lostAtMs - DELAY_MS);
  const subject = `${sites.length} sites lose the utility, last "Utility lost" at the last of ${clients.length} clients`;
  report(`${subject}, after its ${DELAY_MS / 1000} s delay`, percentile(lostMs, 100), ' ms', TARGET);

  // The cause of an alarm can be as much as one interval older than the poll that raised it.
  const allMs = stored.map(({ id, raisedAt }) => shownAtMs(id) - raisedAt.getTime() + INTERVAL_MS);
  report(`Slowest of all ${stored.length} alarms, from the poll before it`, percentile(allMs, 100), ' ms', TARGET);
  note(`medians ${show(percentile(lostMs, 50))} ms and ${show(percentile(allMs, 50))} ms`);

  await Promise.all([
    waitFor('the webhook', WAIT_FOR_WEBHOOK_SECONDS, () => stored.every(({ id }) => notifiedAtMs.has(id))),
    measureCatchingUp(gendeck, lostAtMs),
  ]);
  const notifiedMs = stored.map(({ id, raisedAt }) => (notifiedAtMs.get(id) ?? NaN) - raisedAt.getTime());
  const [first, median, last] = [0.01, 50, 100].map((percent) => show(percentile(notifiedMs, percent)));
  note(`from an alarm's poll to a webhook: ${first} ms at best, median ${median} ms, and ${last} ms at worst`);
}
