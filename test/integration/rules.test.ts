import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { startAlarms } from '@/server/alarms';
import { startRules } from '@/server/rules';
import { createTestDatabase } from '../support/database';
import { ADMIN, eventually, NOON, startRecords } from '../support/records';
import { smallController, smallProfile } from '../support/small-controller';

const QUIET = { overspeed: null, lowFuel: null, lowVolts: null, anyAlarm: null, anyShutdown: null };
const controller = (edits = {}, model = 'hgm8151') =>
  smallController({
    ...smallProfile({ ...QUIET, ...edits }, model),
    engine: [{ state: 'running', when: { all: [] } }],
  });

let database, records, routes, unit;

async function start(context) {
  const alarms = await startAlarms(context);
  const rules = await startRules(context, alarms, { snapshot: () => unit.controller });
  routes = rules.routes;
  return { routes, stop: () => rules.stop().then(alarms.stop) };
}

beforeAll(async () => {
  database = await createTestDatabase();
});
afterAll(() => database.drop());
beforeEach(async () => {
  records = await startRecords(start, database);
  unit = await records.addDevice();
  unit.controller = controller();
});
afterEach(() => records.stop());

async function call(method, { id: ruleId } = {}, body = undefined, principal = ADMIN) {
  const path = `/devices/{id}/rules${ruleId ? '/{ruleId}' : ''}`;
  const route = routes.find((route) => route.method === method && route.path === path);
  return route.handle({ principal, params: { id: unit.device.id, ruleId }, body: route.body?.parse(body) });
}
const LOW = { name: 'Low', point: 'volts', comparison: 'below', value: 12.2, deadband: 0.4, delaySeconds: 3 };
const add = (fields) => call('POST', {}, { ...LOW, ...fields });

/** A poll a second. A number, or null for a stale one, is the voltage. */
function polls(from, values, engine = 'stopped') {
  values.forEach((value, index) => {
    const { readings, set } = unit.controller;
    set(typeof value === 'object' && value ? value : { volts: value });
    records.clock.seconds = from + index;
    const plant = { mode: 'auto', engine, sources: [], load: { live: null }, step: null };
    const contact = { status: 'online', achievedIntervalMs: null };
    const at = NOON + records.clock.seconds * 1000;
    records.events.emit('poll', { device: unit.device, contact, readings, plant, at }, readings.takeChanges());
  });
}

const stored = () =>
  database.db.alarm.findMany({ where: { deviceId: unit.device.id, origin: 'rule' }, orderBy: { raisedAt: 'asc' } });

/** Each as the seconds of its raise and its end, and why it ended. */
async function alarms() {
  await records.restart();
  const seconds = (at) => at && (at - NOON) / 1000;
  return (await stored()).map((row) =>
    [seconds(row.raisedAt), seconds(row.clearedAt), row.clearReason].filter((part) => part !== null),
  );
}

test('it rides through a dip, raises after the delay, and clears only past the deadband', async () => {
  const { id } = await add({ severity: 'trip' });
  polls(0, [9, 9, 9, 12.2, 12.1, 12.1, 12.1, 12.1, 12.5, 12.6]);
  expect(await alarms()).toEqual([[7, 9, 'normal']]);
  expect(await stored()).toMatchObject([
    { point: `rule.${id}`, label: 'Low', severity: 'trip', advice: 'The volts was below 12.2 V for 3 s.' },
  ]);
});

test('a stale reading or a pause starts the delay again, and neither clears', async () => {
  await add();
  polls(0, [11, 11, 11, null, 11, 11, 11]);
  polls(100, [11, 11, 11, 11, null, null]);
  expect(await alarms()).toEqual([[103]]);
});

test('a restart raises nothing twice, and keeps the deadband', async () => {
  await add({ delaySeconds: 0 });
  polls(0, [11]);
  await records.restart();
  polls(10, [12.4, 11, 13]);
  expect(await alarms()).toEqual([[0, 12, 'normal']]);
});

test('only while running: an unknown engine decides nothing, and a stopped one ends it', async () => {
  await add({ point: 'coolant', comparison: 'above', value: 100, delaySeconds: 0, during: 'running' });
  ['stopped', 'starting', 'running', 'unknown', 'stopped'].forEach((engine, at) =>
    polls(at, [{ coolant: 105 }], engine),
  );
  expect(await alarms()).toEqual([[2, 4, 'normal']]);
});

test.each([
  ['running', false, true],
  ['phase', 'rest', 'crank'],
])('a rule on the value of %s', async (point, usual, value) => {
  await add({ point, comparison: 'is', value, deadband: 0, delaySeconds: 0 });
  polls(0, [{ [point]: usual }, { [point]: value }, { [point]: usual }]);
  expect(await alarms()).toEqual([[1, 2, 'normal']]);
});

test('editing, disabling and deleting end its alarm as reconfigured, and are audited', async () => {
  const rule = await add({ delaySeconds: 0 });
  polls(0, [11]);
  await call('PATCH', rule, { name: 'Low' });
  polls(1, [11]);
  await call('PATCH', rule, { value: 12 });
  polls(100, [11, 11]);
  await call('PATCH', rule, { enabled: false });
  polls(150, [11]);
  await call('PATCH', rule, { enabled: true });
  polls(200, [11, 11]);
  await call('DELETE', rule);
  polls(300, [11]);
  expect(await alarms()).toEqual([0, 100, 200].map((at) => [at, at + 1, 'reconfigured']));
  const audit = await database.db.auditEntry.findMany({ where: { deviceId: unit.device.id }, orderBy: { id: 'asc' } });
  expect(audit.map(({ action }) => action)).toEqual(
    ['create', 'update', 'update', 'update', 'delete'].map((verb) => `rule.${verb}`),
  );
  expect(audit[1].details).toEqual({ value: { from: 12.2, to: 12 } });
});

test('the alarm of a rule that went just before a crash ends at the next start', async () => {
  const { id } = await add({ delaySeconds: 0 });
  polls(0, [11, 11]);
  await records.restart(() => database.db.rule.delete({ where: { id } }));
  expect(await alarms()).toEqual([[0, 1, 'reconfigured']]);
});

test.each([
  ['unit', { volts: { unit: 'A' } }, 'hgm8151'],
  ['model', {}, 'hgm7100n'],
])('under another %s it rests until its limit is saved again', async (_, edits, model) => {
  const rule = await add({ delaySeconds: 0 });
  polls(0, [11, 11]);
  unit.controller = controller(edits, model);
  unit.device = { ...unit.device, model };
  await database.db.device.update({ where: { id: unit.device.id }, data: { model } });
  records.events.emit('device.saved', unit.device);
  polls(1, [11, 11]);
  expect(await call('PATCH', rule, { name: 'Renamed' })).toMatchObject({ outdated: true });
  polls(50, [11]);
  expect(await call('PATCH', rule, { value: 12.2 })).toMatchObject({ outdated: false });
  polls(100, [11]);
  expect(await alarms()).toEqual([[0, 1, 'reconfigured'], [100]]);
});

test.each([
  [{ point: 'nothing' }, 'point'],
  [{ comparison: 'is' }, 'comparison'],
  [{ value: '12' }, 'value'],
  [{ point: 'running' }, 'comparison'],
  [{ point: 'running', comparison: 'is', value: true }, 'deadband'],
  [{ point: 'phase', comparison: 'is', value: 'other', deadband: 0 }, 'value'],
])('%j is refused for its %s', async (fields, field) => {
  await expect(add(fields)).rejects.toMatchObject({ code: 'invalid_input', field });
  expect((await call('GET')).items).toEqual([]);
});

test('a rule is reached only through its own device, and by those who have its site', async () => {
  const rule = await add();
  await expect(call('DELETE', rule, undefined, { ...ADMIN, siteIds: [] })).rejects.toMatchObject({ status: 404 });
  unit = await records.addDevice();
  await expect(call('PATCH', rule, { enabled: false })).rejects.toMatchObject({ status: 404 });
});

test('a device has at most 100, which go with it', async () => {
  const where = { deviceId: unit.device.id };
  const row = await database.db.rule.findUnique({ where: { id: (await add()).id }, omit: { id: true } });
  await database.db.rule.createMany({ data: Array(99).fill(row) });
  await expect(add()).rejects.toMatchObject({ code: 'too_many_rules' });
  records.events.emit('device.removed', unit.device);
  await eventually(async () => expect(await database.db.rule.count({ where })).toBe(0));
});
