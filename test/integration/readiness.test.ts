import { randomUUID } from 'node:crypto';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { startAlarms } from '@/server/alarms';
import { startHistory } from '@/server/history';
import { startReadiness } from '@/server/readiness';
import { createTestDatabase } from '../support/database';
import { ADMIN, eventually, iso, NOON, startRecords } from '../support/records';
import { smallController, smallProfile } from '../support/small-controller';

const BATTERY = 'engine.batteryVoltage';
const HOUR = 3600;
const snapshots = new Map();
let database, records, history, device, controller;

async function start(context) {
  history = await startHistory(context);
  const alarms = await startAlarms(context);
  const readiness = startReadiness(context, { snapshot: (id) => snapshots.get(id) });
  return { routes: readiness.routes, stop: () => Promise.all([readiness.stop(), alarms.stop(), history.stop()]) };
}

beforeAll(async () => {
  database = await createTestDatabase();
});
afterAll(() => database.drop());
beforeEach(async () => {
  records = await startRecords(start, database);
  ({ device } = await records.addDevice());
  // Or its first monthly test would be overdue by the test's clock.
  await database.db.device.update({ where: { id: device.id }, data: { createdAt: iso(0) } });
  controller = smallController(smallProfile({ volts: { key: BATTERY, role: 'engine.battery' } }));
  poll(0, { [BATTERY]: 27.2 });
});
afterEach(() => records.stop());

function poll(seconds, values = {}, mode = 'auto') {
  const { readings, set } = controller;
  set(values);
  records.clock.seconds = seconds;
  const contact = { status: 'online', lastSeenAt: iso(seconds), achievedIntervalMs: null };
  const plant = { mode, engine: 'stopped', sources: [], load: { live: null }, step: null };
  snapshots.set(device.id, { device, contact, readings, plant, at: NOON + seconds * 1000 });
  records.events.emit('poll', snapshots.get(device.id), readings.takeChanges());
}

const site = (input) => records.call('/sites/{id}/readiness', { params: { id: device.siteId }, ...input });
const told = async () => (await site()).reasons.map(({ message }) => message);

test('mode, alarms and the age of the last answer are judged afresh', async () => {
  expect(await site()).toMatchObject({ status: 'ready', reasons: [], complete: true, at: iso(0) });
  poll(1, {}, 'off');
  expect(await told()).toEqual(['In Off, so it will not start by itself.']);
  poll(2);
  records.clock.seconds = 60;
  expect((await site()).status).toBe('unknown');
  poll(61, { overspeed: true });
  poll(62);
  await eventually(async () => expect(await told()).toEqual(['The shutdown “The overspeed” is active.']));
});

test('a lockout and being out of service count until they end, and a shelf does not count', async () => {
  const common = { deviceId: device.id, reason: 'Belts', until: iso(100) };
  await database.db.lockout.create({ data: { ...common, setBy: 'Admin', setAt: iso(0) } });
  const suppressions = [null, 'lowFuel'].map((point) => ({ ...common, point, by: 'Admin', since: iso(0) }));
  await database.db.alarmSuppression.createMany({ data: suppressions });
  expect(await told()).toEqual(['Out of service: Belts', 'Locked out for maintenance: Belts']);
  poll(101);
  expect(await told()).toEqual([]);
});

test('a falling battery is found in the stored history', async () => {
  device = { ...device, pollIntervalMs: HOUR * 1000 };
  for (let hour = 1; hour <= 96; hour++) poll(hour * HOUR, { [BATTERY]: hour < 70 ? 27.2 : 25.6 });
  await history.drain();
  expect(await told()).toEqual(['The battery has fallen from its usual 27.2 V to 25.6 V. Check its charger.']);
});

test('the slow evidence is kept until a run is announced', async () => {
  await site();
  const [id, startedAt, endedAt] = [randomUUID(), iso(-60), iso(-30)];
  const run = { id, siteId: device.siteId, startedAt, endedAt };
  const record = {
    ...{
      ...run,
      deviceId: device.id,
      deviceName: device.name,
      source: 'generator',
      timeZone: 'UTC',
      devices: [],
      gaps: [],
    },
    ...{ ending: 'failedToStart', cause: 'manual', timeline: { started: { earliest: startedAt, latest: startedAt } } },
    ...{ seconds: { min: 30, max: 30 }, atStart: {}, atEnd: {}, readings: {}, load: {}, shutdowns: [] },
  };
  await database.db.run.create({ data: { ...run, deviceIds: [device.id], record, profile: [] } });
  expect(await told()).toEqual([]);
  records.events.emit('invalidated', { resource: 'runs', id }, device.siteId);
  expect(await told()).toEqual(['Its last start failed, and it has not run since.']);
});

test("the fleet's list holds the caller's sites and no other", async () => {
  const other = (await records.addDevice()).device;
  const statuses = async (siteIds) =>
    (await records.call('/readiness', { principal: { ...ADMIN, siteIds } })).items.map(({ siteId, status }) => [
      siteId,
      status,
    ]);
  expect((await statuses(null)).slice(-2)).toEqual([
    [device.siteId, 'ready'],
    [other.siteId, 'unknown'],
  ]);
  expect(await statuses([device.siteId])).toEqual([[device.siteId, 'ready']]);
  await expect(site({ principal: { ...ADMIN, siteIds: [other.siteId] } })).rejects.toMatchObject({ status: 404 });
});
