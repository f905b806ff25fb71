import { randomUUID } from 'node:crypto';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { signed, startAlarmRig } from '../support/alarms';
import { createTestDatabase } from '../support/database';
import { ADMIN, eventually, iso, NOON } from '../support/records';
import { smallController, smallProfile } from '../support/small-controller';

let database, rig, unit;
beforeAll(async () => void (database = await createTestDatabase()));
afterAll(() => database.drop());
beforeEach(async () => {
  rig = await startAlarmRig(database);
  unit = await rig.addDevice();
});
afterEach(() => rig.stop());

const read = async (query) => (await rig.api('GET /alarms', { query: { deviceId: unit.device.id, ...query } })).items;
const list = async (query) => (await rig.restart(), read(query));
const sent = async () => signed(await rig.sent());
const audited = () => database.db.auditEntry.findMany({ where: { deviceId: unit.device.id }, orderBy: { id: 'asc' } });
const shelve = (id) => rig.api('POST /alarms/{id}/shelve', { id, body: { reason: 'Sender is faulty', minutes: 10 } });
const takeOut = (body) =>
  rig.api('POST /devices/{id}/out-of-service', { id: unit.device.id, body: { reason: 'Oil change', ...body } });

test('a message has the good readings of its own poll', async () => {
  const roles = { volts: { role: 'generator.voltage.l1l2' }, coolant: { role: 'engine.coolant' } };
  unit.controller = smallController(smallProfile(roles));
  unit.poll(0, { overspeed: true, volts: 231, coolant: null });
  unit.poll(1, { overspeed: false, volts: 0, coolant: 80 });
  expect((await rig.sent()).map(({ readings }) => readings.map(({ value }) => value))).toEqual([[231], [0, 80]]);
});

test('many are acknowledged at once, all or none, and audited', async () => {
  unit.poll(0, { overspeed: true, lowFuel: true });
  const ids = (await list()).map(({ id }) => id);
  const acknowledge = (ids) => rig.api('POST /alarms/acknowledge', { body: { ids, note: 'On my way' } });
  await expect(acknowledge([...ids, randomUUID()])).rejects.toMatchObject({ status: 404 });
  expect(await list({ state: 'unacknowledged' })).toHaveLength(2);
  await acknowledge([...ids, ...ids]);
  await acknowledge(ids);
  expect(await list({ state: 'acknowledged' })).toMatchObject([{ note: 'On my way' }, { note: 'On my way' }]);
  expect(await audited()).toMatchObject([
    { action: 'alarm.acknowledge', userName: 'Admin', details: { note: 'On my way' } },
  ]);
});

describe('shelving', () => {
  test('holds for a new raise and over restarts, expires by itself, and then tells once', async () => {
    unit.poll(0, { lowFuel: true });
    await shelve((await list())[0].id);
    unit.poll(100, { lowFuel: false });
    unit.poll(200, { lowFuel: true, overspeed: true });
    expect(await list({ severity: 'warning' })).toMatchObject([
      { state: 'shelved', suppression: { by: 'Admin', until: iso(600) } },
      { state: 'normal' },
    ]);
    expect(await sent()).toEqual(['+lowFuel', '-lowFuel', '+overspeed']);
    rig.clock.seconds = 600;
    await eventually(async () => expect(await read({ state: 'shelved' })).toEqual([]));
    unit.poll(601);
    expect((await sent()).slice(3)).toEqual(['+lowFuel']);
    expect(await audited()).toMatchObject([{ action: 'alarm.shelve' }, { action: 'alarm.unshelve', userName: null }]);
  });

  test('what was told before it was shelved is not told again', async () => {
    unit.poll(0, { lowFuel: true });
    const { id } = await shelve((await list())[0].id);
    const principal = { ...ADMIN, siteIds: [randomUUID()] };
    await expect(rig.api('DELETE /alarm-suppressions/{id}', { id, principal })).rejects.toMatchObject({ status: 404 });
    expect((await rig.api('GET /alarm-suppressions', { principal })).items).toEqual([]);
    await rig.api('DELETE /alarm-suppressions/{id}', { id });
    expect(await list()).toMatchObject([{ state: 'unacknowledged', suppression: null }]);
    expect(await sent()).toEqual(['+lowFuel']);
  });
});

describe('out of service', () => {
  test('records everything, and on return tells only what is still active', async () => {
    const { id } = await takeOut();
    unit.poll(0, { lowFuel: true });
    unit.poll(1, { lowFuel: false, overspeed: true });
    expect(await list()).toMatchObject([{ state: 'outOfService' }, { suppression: { reason: 'Oil change' } }]);
    expect(await sent()).toEqual([]);
    await rig.api('DELETE /alarm-suppressions/{id}', { id });
    expect(await list({ state: 'open' })).toMatchObject([{ point: 'overspeed', state: 'unacknowledged' }]);
    expect(await sent()).toEqual(['+overspeed']);
    expect((await audited()).map(({ action }) => action)).toEqual(['alarm.takeOutOfService', 'alarm.returnToService']);
  });

  test('ends at its time, also if that passed while GenDeck was stopped', async () => {
    await expect(takeOut({ until: iso(-1) })).rejects.toMatchObject({ field: 'until' });
    await takeOut({ until: iso(60) });
    unit.poll(0, { overspeed: true });
    await rig.restart(async () => void (rig.clock.seconds = 61));
    expect(await sent()).toEqual(['+overspeed']);
  });
});

describe('chattering', () => {
  const flap = (from, to) => {
    for (let seconds = from; seconds < to; seconds++) unit.poll(seconds, { lowFuel: seconds % 2 === 0 });
  };

  test('the third raise is held and counted over a restart, until a minute has been quiet', async () => {
    flap(0, 4);
    await rig.restart();
    flap(4, 21);
    await rig.restart();
    flap(21, 40);
    unit.poll(98);
    await eventually(async () =>
      expect((await read())[0]).toMatchObject({ active: true, chattering: true, repeats: 17 }),
    );
    unit.poll(99);
    expect((await list())[0]).toMatchObject({ clearedAt: iso(39) });
    expect((await sent()).map(([sign]) => sign).join('')).toBe('+-+-+-');
    const { items } = await rig.api('GET /alarm-counts', { query: { deviceId: unit.device.id } });
    expect(items).toMatchObject([{ label: 'The lowFuel', count: 20 }]);
  });

  test('lost contact is not quiet', async () => {
    flap(0, 6);
    unit.miss(500);
    unit.poll(501, { lowFuel: false });
    expect((await list({ severity: 'warning' }))[0].active).toBe(true);
  });
});

describe('a cascade', () => {
  const marks = async () => Object.fromEntries((await list()).map(({ point, firstOut }) => [point, firstOut]));

  test('has its first alarm marked, and a lone alarm is none', async () => {
    unit.poll(0, { running: true, lowVolts: true });
    unit.poll(100, { lowFuel: true });
    unit.poll(102, { overspeed: true });
    expect(await marks()).toEqual({ lowVolts: null, lowFuel: 'first', overspeed: null });
  });

  test('cannot be ordered within a poll', async () => {
    unit.poll(0, { lowFuel: true, overspeed: true });
    unit.poll(1, { running: true, lowVolts: true });
    expect(await marks()).toEqual({ lowVolts: null, lowFuel: 'tied', overspeed: 'tied' });
  });
});

test("another capability's alarms survive polls and restarts, and its notices stay apart", async () => {
  const cause = { origin: 'rule', point: 'rule.fuel', label: 'Fuel low', advice: 'Refuel.', severity: 'warning' };
  rig.raiser().raise(unit.device, cause, NOON);
  rig.raiser().raise(unit.device, { ...cause, origin: 'testLog', point: 'testLog.due', notice: true }, NOON);
  await rig.restart();
  unit.poll(1);
  rig.raiser().raise(unit.device, cause, NOON + 1000);
  expect(rig.raiser().activePoints(unit.device.id, 'rule')).toEqual(['rule.fuel']);
  expect(await list()).toMatchObject([{ point: 'rule.fuel', active: true }]);
  expect(await list({ kind: 'notice' })).toMatchObject([{ point: 'testLog.due' }]);
  for (const point of ['rule.fuel', 'testLog.due']) rig.raiser().clear(unit.device.id, point, NOON + 2000);
  expect(await sent()).toEqual(['+rule.fuel', '-rule.fuel']);
});
