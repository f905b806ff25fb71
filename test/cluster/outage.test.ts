// One web and two workers of the built product, whose database goes away in one way after another.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { connectDb } from '@/server/db/client';
import { numbersFrom, openScreen, startCountingPlant } from '../support/counting-plant';
import { startRelay } from '../support/relay';
import { startWebhookReceiver } from '../support/webhook-receiver';
import { eventually, processesOn } from './processes';
import { hasServices, startServices } from './services';

const LABEL = 'Overspeed (shutdown)';
const ONLINE = 'gendeck_devices{status="online"}';

/** Worker `a` has the plant, unpinned, and a way to the database of its own. */
async function startRig() {
  const services = await startServices();
  const relay = await startRelay(services.env.DATABASE_URL, 'socket file');
  const processes = processesOn(services.env);
  const db = connectDb(services.env.DATABASE_URL);
  onTestFinished(async () => {
    await Promise.all([processes.stop(), relay.stop(), db.$disconnect()]);
    await services.stop();
  });
  const startWorker = (name, env?) => processes.start(['--role', 'worker', '--worker-name', name], env);
  const startA = () => startWorker('a', { DATABASE_URL: relay.url });
  const [web, a] = await Promise.all([processes.start(['--role', 'web']), startA()]);
  const plant = await startCountingPlant(web.ok);
  const b = await startWorker('b');
  const [pager, monitor] = [await startWebhookReceiver(), await startWebhookReceiver()];
  await web.ok('POST', '/channels', { type: 'webhook', name: 'Pager', url: pager.url });

  return {
    ...{ services, relay, processes, db, web, a, b, startA, plant, monitor },
    screen: await openScreen(web.origin, processes.token, plant.generatorId),
    pages: () => pager.requests.filter(({ body }) => body.alarm?.label === LABEL).map(({ body }) => body.event),
    pin: (worker) => web.ok('PUT', '/link-pins', { link: plant.standIns[0].link, worker }),
    owners: async () => (await web.ok('GET', '/workers')).links.map(({ worker }) => worker),
    modeChanges: () => db.plantEvent.findMany({ where: { kind: 'modeChanged' }, orderBy: { at: 'asc' } }),
    /** Once all that has been polled by now is stored. */
    async storedPolls() {
      const wanted = plant.polledAtMs.length;
      await eventually(async () => expect((await plant.storedPolls(db)).at(-1)).toBeGreaterThanOrEqual(wanted));
      await eventually(() => expect(processes.spooledBy('a')).toEqual([]));
      return plant.storedPolls(db);
    },
  };
}

const logs = ({ output }, text) => eventually(() => expect(output.stdout).toContain(text));
const showsWaitingAlarm = (screen) =>
  eventually(() =>
    expect(screen.storage.alarms).toContainEqual(expect.objectContaining({ label: LABEL, active: true })),
  );

async function goesThroughAnOutage({ services, web, a, b, plant, screen, monitor, ...rig }) {
  const beatsAtMs = [];
  monitor.answer = (response) => (beatsAtMs.push(performance.now()), response.end());
  await web.ok('PUT', '/heartbeat', { url: monitor.url, intervalSeconds: 10 });
  await eventually(() => expect(monitor.requests).toHaveLength(1));
  const { workers } = await web.ok('GET', '/workers');

  await services.postgres.stop();
  await logs(a, 'polling goes on');
  plant.setOverspeed(true);
  await showsWaitingAlarm(screen);
  const { updates } = screen;
  // Past the end of every lease, and the time of the next heartbeat.
  await plant.morePolls(18);
  await eventually(() => expect(screen.updates).toBeGreaterThan(updates + 5));
  const refusal = await web.api('POST', `/devices/${plant.switchId}/commands`, {
    command: 'mode.off',
    confirm: 'Switch',
  });
  expect([refusal.status, refusal.body.error.code]).toEqual([503, 'database_unavailable']);
  await eventually(async () => {
    const metrics = await a.metrics();
    expect(metrics.gendeck_database_up).toBe(0);
    expect(metrics['gendeck_queue_spooled_bytes{queue="alarms"}']).toBeGreaterThan(0);
  });
  expect(monitor.requests).toHaveLength(1);
  const backAt = Date.now();

  await services.postgres.start();
  await eventually(() => expect([screen.storage.down, rig.pages()]).toEqual([false, ['alarm.raised']]));
  const polls = await rig.storedPolls();
  expect(polls).toEqual(numbersFrom(polls[0], polls.at(-1)));
  expect((await plant.overspeeds()).map(({ raisedAt }) => Date.parse(raisedAt) < backAt)).toEqual([true]);
  await eventually(async () => expect((await web.ok('GET', '/workers')).workers).toEqual(workers));
  expect([screen.socket.connected, plant.transferSwitch.writes]).toEqual([true, []]);
  expect(plant.standIns.map(({ connections }) => connections)).toEqual([1, 1]);

  // Both workers find the beat overdue, and one sends it.
  await eventually(() => expect(monitor.requests.length).toBeGreaterThan(1));
  await eventually(async () => {
    const scrapes = await Promise.all([web, a, b].map((each) => each.metrics()));
    expect(scrapes.map((each) => each[ONLINE])).toEqual([2, 2, 0]);
    expect(scrapes.map((each) => Math.sign(each['gendeck_polls_total{outcome="answered"}']))).toEqual([NaN, 1, 0]);
  });
  expect((await fetch(`${a.origin}/metrics`)).status).toBe(401);
  await sleep(1000);
  expect(beatsAtMs.slice(1).filter((atMs, before) => atMs - beatsAtMs[before] < 5000)).toEqual([]);
}

async function isKilledInAnOutage({ services, processes, a, plant, ...rig }) {
  await rig.pin('a');
  await services.postgres.stop();
  const firstPoll = plant.polledAtMs.length;
  plant.setOverspeed(false);
  Object.assign(plant.transferSwitch.discrete, { 1: 0, 2: 1 });
  await plant.morePolls(15);
  await eventually(() => expect(processes.spooledBy('a').join()).toMatch(/alarms.*events.*readings/));
  const killedAtMs = performance.now();
  a.child.kill('SIGKILL');
  await a.ended;
  const killedAt = Date.now();
  await services.postgres.start();
  const again = await rig.startA();
  await plant.morePolls(3);

  const polls = await rig.storedPolls();
  const lost = numbersFrom(firstPoll, polls.at(-1)).filter((number) => !polls.includes(number));
  expect(lost.filter((number) => Math.abs(killedAtMs - plant.polledAtMs[number - 1]) > 2000)).toEqual([]);
  expect((await plant.overspeeds()).map(({ clearedAt }) => Date.parse(clearedAt) < killedAt)).toEqual([true]);
  expect((await rig.modeChanges()).map(({ at }) => at.getTime() < killedAt)).toEqual([true]);
  await eventually(() => expect(rig.pages()).toEqual(['alarm.raised', 'alarm.cleared']));
  await rig.pin(null);
  return again;
}

async function isCutOffAlone({ relay, web, a, plant, screen, ...rig }) {
  const [{ sockets }] = plant.standIns;
  let mostReaders = 0;
  const counting = setInterval(() => (mostReaders = Math.max(mostReaders, sockets.size)), 10);
  onTestFinished(() => clearInterval(counting));
  // It takes this in within a second, and would otherwise go on reading as if pinned.
  await web.ok('GET', `/devices/${plant.generatorId}/diagnostics`);
  const [firstPoll, from] = [plant.polledAtMs.length, new Date().toISOString()];

  await relay.cut();
  await plant.morePolls(10);
  plant.setOverspeed(true);
  await showsWaitingAlarm(screen);
  await logs(a, 'another worker may take over');
  const [lastPoll, stoppedAt] = [plant.polledAtMs.length, Date.now()];
  await eventually(async () => expect(await rig.owners()).toEqual(['b', 'b']));
  await eventually(() => expect([screen.storage.down, rig.pages().length]).toEqual([false, 3]));

  await relay.open();
  await logs(a, 'lease was revoked');
  const polls = await rig.storedPolls();
  expect(polls).toEqual(expect.arrayContaining(numbersFrom(firstPoll, lastPoll - 1)));
  expect(polls).toEqual([...new Set(polls)].sort((one, other) => one - other));
  const alarms = await plant.overspeeds();
  expect(alarms).toMatchObject([{ active: true }, { active: false }]);
  expect(Date.parse(alarms[0].raisedAt)).toBeLessThan(stoppedAt);
  expect([mostReaders, rig.pages().length]).toEqual([1, 3]);

  plant.setOverspeed(false);
  await eventually(async () => expect((await plant.overspeeds())[0].clearReason).toBe('normal'));
  const query = new URLSearchParams({
    point: 'shutdown.overspeed',
    from,
    to: new Date(stoppedAt - 1000).toISOString(),
  });
  const { series } = await web.ok('GET', `/devices/${plant.generatorId}/history?${query}`);
  expect([...new Set(series[0].samples.map(({ max }) => max))]).toEqual([0, 1]);
}

// One test, since starting the processes takes as long as any of its parts.
test.runIf(hasServices)(
  'nothing is lost or doubled when the database stops, a worker dies meanwhile, or one is cut off',
  async () => {
    const rig = await startRig();
    await goesThroughAnOutage(rig);
    const a = await isKilledInAnOutage(rig);
    await isCutOffAlone({ ...rig, a });
  },
);
