// Each fence alone. test/cluster has them all together, where the first hides the others.
import { pino } from 'pino';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Lease } from '@/server/cluster/lease';
import { watchUnpolled } from '@/server/cluster/unpolled';
import { startControl } from '@/server/control';
import { closeOrphans } from '@/server/control/records';
import { createEventBus } from '@/server/events';
import { toDevice } from '@/server/fleet/queries';
import { startWorker } from '@/server/worker';
import { eventually, obedientSwitch } from '../support/control';
import { createTestDatabase } from '../support/database';
import { startStandIn } from '../support/stand-in';

const principal = { userId: 'admin', name: 'Admin', siteIds: null, permissions: ['operate'] };
let database, db, context;
let names = 0;
beforeAll(async () => {
  database = await createTestDatabase();
  db = database.db;
  context = { db, events: createEventBus(), log: pino({ level: 'silent' }), now: Date.now };
});
afterAll(() => database.drop());

/** A worker that hears of no edit, and believes in its lease. */
async function startDeafWorker() {
  const name = `Switch ${++names}`;
  const unit = obedientSwitch();
  const standIn = await startStandIn({ 1: unit });
  const fields = {
    name,
    model: 'ats-245-dc',
    unitId: 1,
    pollIntervalMs: 60_000,
    timeoutMs: 3000,
    controlEnabled: true,
  };
  const data = { ...fields, link: standIn.link, site: { create: { name, timeZone: 'UTC' } } };
  const device = toDevice(await db.device.create({ data, include: { site: true } }));
  const { token } = await db.workerLease.create({
    data: { name, expiresAt: new Date(Date.now() + 3_600_000), links: { create: { deviceId: device.id, link: name } } },
  });
  const cluster = { token, holdsLease: () => true };
  const worker = startWorker(context);
  const control = await startControl({ ...context, cluster }, worker);
  onTestFinished(async () => {
    await control.stop();
    await worker.stop();
    await standIn.close();
  });
  worker.watch(device);
  await eventually(() => worker.snapshot(device.id).contact.status === 'online');

  async function send() {
    const body = { command: 'mode.off', confirm: name };
    const { id } = await control.routes[0].handle({ principal, params: { id: device.id }, headers: {}, body });
    return eventually(() => db.command.findFirst({ where: { id, status: { not: 'pending' } } }));
  }
  return { device, token, cluster, unit, worker, send };
}

test.each([
  ['lease_lost', ({ token }) => db.workerLease.update({ where: { token }, data: { revoked: true } })],
  ['lease_lost', ({ token }) => db.linkLease.deleteMany({ where: { token } })],
  ['lease_lost', ({ cluster }) => (cluster.holdsLease = () => false)],
  [
    'locked_out',
    ({ device }) =>
      db.lockout.create({ data: { deviceId: device.id, reason: 'Work', setBy: 'Admin', setAt: new Date() } }),
  ],
  ['control_disabled', ({ device }) => db.device.update({ where: { id: device.id }, data: { controlEnabled: false } })],
])('the writer finds out for itself: %s (%#)', async (code, change) => {
  const rig = await startDeafWorker();
  // Once the command has been let in, and before its gate is read.
  const { takeTurn } = rig.worker;
  rig.worker.takeTurn = async (...args) => (await change(rig), takeTurn(...args));
  expect(await rig.send()).toMatchObject({ status: 'refused', code });
  expect(rig.unit.writes).toEqual([]);
});

test('a lease that ends as the write is handed to the line sends no byte', async () => {
  const { worker, cluster, unit, send } = await startDeafWorker();
  const { takeTurn } = worker;
  worker.takeTurn = (id, withinMs, work) =>
    takeTurn(id, withinMs, (turn) => {
      const write = turn.write.bind(turn);
      turn.write = (...args) => ((cluster.holdsLease = () => false), write(...args));
      return work(turn);
    });
  expect(await send()).toMatchObject({ status: 'refused' });
  expect(unit.writes).toEqual([]);
});

test('a pending command is closed by age, unless it is in hand or another worker has its link', async () => {
  const { device, token, send } = await startDeafWorker();
  const { id } = await db.command.create({
    data: {
      ...{ deviceId: device.id, deviceName: device.name, siteId: device.siteId, userId: 'admin', requestedBy: 'Admin' },
      ...{ command: 'mode.off', label: 'Off', values: {}, results: [], overtakes: false, status: 'pending' },
      requestedAt: new Date(),
    },
  });
  async function sweep(ownToken, ageMs, inHand = []) {
    await closeOrphans({ ...context, cluster: { token: ownToken }, now: () => Date.now() + ageMs }, inHand);
    return (await db.command.findUnique({ where: { id } })).status;
  }
  await (await startControl({ ...context, cluster: { token: null } }, {})).stop();
  expect([await sweep(token, -60_000), await sweep(token, 60_000, [id]), await sweep(null, 60_000)]).toEqual(
    Array(3).fill('pending'),
  );
  expect(await sweep(token, 60_000)).toBe('unconfirmed');
  expect(await send()).toMatchObject({ status: 'confirmed' });
});

test('a site that has had no worker for a minute is told of, once', async () => {
  const { device, token } = await startDeafWorker();
  const routing = { siteIds: [device.siteId], notices: true };
  await db.channel.create({ data: { type: 'webhook', name: 'Hook', enabled: true, config: {}, secrets: {}, routing } });
  let at = 0;
  const look = watchUnpolled({ ...context, now: () => at });
  const toldAfter = async (ms) => ((at += ms), await look(), db.delivery.count());
  expect([await toldAfter(0), await toldAfter(90_000)]).toEqual([0, 0]);
  await db.workerLease.delete({ where: { token } });
  expect([await toldAfter(0), await toldAfter(30_000), await toldAfter(30_000), await toldAfter(9e6)]).toEqual([
    0, 0, 1, 1,
  ]);
});

test('only the oldest lease runs the periodic jobs, and the next follows it', async () => {
  await db.workerLease.deleteMany();
  const [first, second] = [await Lease.acquire(context, 'first'), await Lease.acquire(context, 'second')];
  expect([first.leads, second.leads]).toEqual([true, false]);
  await first.surrender();
  await eventually(() => second.leads);
  await second.surrender();
});

test('a revoked lease can neither commit what it had begun nor connect again', async () => {
  const old = await Lease.acquire(context, 'sleeper');
  const fenced = old.connect(database.url);
  onTestFinished(() => fenced.$disconnect());
  const data = { name: 'Too late', timeZone: 'UTC' };
  let successor;
  const begun = fenced.$transaction(
    async (tx) => {
      await tx.site.create({ data });
      await db.workerLease.update({ where: { token: old.token }, data: { expiresAt: new Date(0), revoked: true } });
      successor = await Lease.acquire(context, 'sleeper');
    },
    { timeout: 30_000 },
  );
  await expect(begun).rejects.toThrow();
  await expect(fenced.site.create({ data })).rejects.toThrow(/revoked/);
  expect(successor.token).toBeGreaterThan(old.token);
  expect(await db.site.count({ where: data })).toBe(0);
  await eventually(() => !old.isHeld());
  await Promise.all([old.surrender(), successor.surrender()]);
});
