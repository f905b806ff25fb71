import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../support/control';
import { numbersFrom, openScreen, startCountingPlant } from '../support/counting-plant';
import { createTestDatabase } from '../support/database';
import { startProduct } from '../support/product';
import { startRelay } from '../support/relay';
import { callerOf } from '../support/test-server';
import { startWebhookReceiver } from '../support/webhook-receiver';

const LONG = { timeout: 360_000 };
/** Outlasts what GenDeck keeps in memory of a sign-in, and of the polls before an incident. */
const OUTAGE_MS = 125_000;
const LABEL = 'Overspeed (shutdown)';

async function startRig(transport) {
  const { db, url, drop } = await createTestDatabase();
  const relay = await startRelay(url, transport);
  const product = await startProduct({ admin: true, env: { DATABASE_URL: relay.url } });
  onTestFinished(async () => {
    await relay.stop();
    await product.stop();
    await drop();
  });
  const plant = await startCountingPlant((...call) => product.api(...call));
  const screen = await openScreen(product.origin, product.token, plant.generatorId);
  /** The kinds that wait. Their files' numbers depend on whether an earlier write was slow. */
  const spooled = () =>
    readdirSync(join(product.dataDir, 'spool')).flatMap((name) => /^(.+)-\d+\.spool$/.exec(name)?.[1] ?? []);
  /** Once all that has been polled by now is stored. */
  async function storedPolls() {
    const wanted = plant.polledAtMs.length;
    await eventually(async () => (await plant.storedPolls(db)).at(-1) >= wanted);
    return plant.storedPolls(db);
  }
  return { db, relay, product, plant, screen, spooled, storedPolls };
}

test('while the database hangs, screens go on and commands are refused; then all arrives once', LONG, async () => {
  const { relay, product, plant, screen, spooled, storedPolls } = await startRig('tcp');
  const { api } = callerOf(product.origin, { authorization: `Bearer ${product.token}` });
  const command = () => api('POST', `/devices/${plant.switchId}/commands`, { command: 'mode.off', confirm: 'Switch' });

  relay.freeze();
  const caughtInIt = command();
  plant.setOverspeed(true);
  await eventually(() => screen.storage.alarms.some(({ label, active }) => label === LABEL && active));
  for (const { status, body } of [await caughtInIt, await command()]) {
    expect([status, body.error.code]).toEqual([503, 'database_unavailable']);
  }
  // Once the token is no longer remembered, a request ends before any handler.
  await eventually(async () => (await command()).body.error.message.includes('nothing was changed or sent'));
  plant.setOverspeed(false);
  await eventually(() => screen.storage.alarms.some(({ label, active }) => label === LABEL && !active));
  const { updates } = screen;
  await eventually(() => screen.updates > updates + 5);
  await eventually(() => ['alarms', 'readings'].every((kind) => spooled().includes(kind)));

  relay.thaw();
  await eventually(() => !screen.storage.down);
  const polls = await storedPolls();
  expect(polls).toEqual(numbersFrom(polls[0], polls.at(-1)));
  await eventually(() => spooled().length === 0);
  await expect.poll(plant.overspeeds, { timeout: 30_000 }).toMatchObject([{ active: false }]);
  expect(screen.socket.connected).toBe(true);
  expect(plant.transferSwitch.writes).toEqual([]);
});

test('minutes without the database cost nothing, and SIGKILL at most 2 s of readings', LONG, async () => {
  // While the relay is cut, another test could take its port.
  const { db, relay, product, plant, screen, spooled, storedPolls } = await startRig('socket file');
  const receiver = await startWebhookReceiver();
  await product.api('POST', '/channels', { type: 'webhook', name: 'Pager', url: receiver.url });
  const killedAtMs = [];
  async function kill() {
    killedAtMs.push(performance.now());
    await product.kill('SIGKILL');
  }
  const settingChanges = async () => (await db.settingsSnapshot.findMany()).length;
  await eventually(async () => (await settingChanges()) > 0);

  await relay.cut();
  await eventually(() => screen.storage.down);
  plant.setOverspeed(true);
  Object.assign(plant.transferSwitch.discrete, { 1: 0, 2: 1 });
  await eventually(() => ['alarms', 'events'].every((kind) => spooled().includes(kind)));
  await sleep(OUTAGE_MS);
  const { updates } = screen;
  await eventually(() => screen.updates > updates + 5);
  expect(screen.storage.down).toBe(true);
  expect(screen.storage.alarms.map(({ label }) => label)).toEqual(expect.arrayContaining([LABEL, 'Not in AUTO']));
  await kill();
  const seenUntil = Date.now();
  await relay.open();
  await product.start();

  await plant.morePolls(15);
  await eventually(() => receiver.requests.some(({ body }) => body.alarm?.label === LABEL));
  await kill();
  await product.start();
  await plant.morePolls(3);

  const polls = await storedPolls();
  expect(polls).toEqual([...new Set(polls)].sort((a, b) => a - b));
  const lost = numbersFrom(polls[0], polls.at(-1)).filter((number) => !polls.includes(number));
  const isJustBeforeAKill = (atMs) => killedAtMs.some((killedAt) => Math.abs(killedAt - atMs) <= 2000);
  expect(lost.filter((number) => !isJustBeforeAKill(plant.polledAtMs[number - 1]))).toEqual([]);

  const alarms = await plant.overspeeds();
  expect(alarms).toMatchObject([{ active: true }]);
  expect(Date.parse(alarms[0].raisedAt)).toBeLessThan(seenUntil);
  expect(await db.delivery.count({ where: { alarmId: alarms[0].id } })).toBe(1);
  expect(await db.alarm.count({ where: { deviceId: plant.switchId, point: 'derived.notInAuto' } })).toBe(1);
  const events = await db.plantEvent.findMany({ where: { deviceId: plant.switchId, kind: 'modeChanged' } });
  expect(events.map(({ at }) => at.getTime() < seenUntil)).toEqual([true]);
});
