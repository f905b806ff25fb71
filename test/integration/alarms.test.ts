import { randomUUID } from 'node:crypto';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { storeChanges } from '@/server/alarms/changes';
import { signed, startAlarmRig } from '../support/alarms';
import { createTestDatabase } from '../support/database';
import { ADMIN, eventually, iso, NOON } from '../support/records';
import { smallController, smallProfile } from '../support/small-controller';

let database, alarms, unit, announced;

beforeAll(async () => {
  database = await createTestDatabase();
});
afterAll(() => database.drop());
beforeEach(async () => {
  alarms = await startAlarmRig(database);
  unit = await alarms.addDevice();
  announced = [];
  alarms.events.on('alarm.changed', (alarm) => announced.push(alarm));
});
afterEach(() => alarms.stop());

const page = (query, input) => alarms.call('/alarms', { query: { deviceId: unit.device.id, ...query }, ...input });
const list = async (query, input) => (await page(query, input)).items;
const acknowledge = (id, body = {}, principal = ADMIN) =>
  alarms.call('/alarms/{id}/acknowledge', { params: { id }, body, principal });
/** Leaves out the second word of an alarm that has only been marked as first. */
const isNews = (at) =>
  announced.findIndex(({ id, active }) => id === announced[at].id && active === announced[at].active) === at;
const told = () => announced.filter((_, at) => isNews(at)).map(({ point, active }) => `${active ? '+' : '-'}${point}`);
const storedRow = () => database.db.alarm.findFirst({ where: { deviceId: unit.device.id } });

async function raise(values = { overspeed: true }) {
  unit.poll(0, values);
  await alarms.restart();
  return (await list())[0];
}

describe('the record', () => {
  test('each occurrence is a row with the times of its polls, however short, and is told in order', async () => {
    [true, false, true, false, true].forEach((overspeed, seconds) => unit.poll(seconds, { overspeed }));
    await eventually(() => expect(told().map(([sign]) => sign)).toEqual([...'+-+-+']));
    expect(await list()).toMatchObject([
      { raisedAt: iso(4), clearedAt: null, active: true, severity: 'shutdown', label: 'The overspeed' },
      { raisedAt: iso(2), clearedAt: iso(3), active: false, clearReason: 'normal' },
      { raisedAt: iso(0), clearedAt: iso(1), active: false, acknowledged: false },
    ]);
  });

  test('a restart raises nothing twice, and clears what ended meanwhile once it is read', async () => {
    await raise({ overspeed: true, lowFuel: true });
    unit.controller = smallController();
    unit.poll(50, { overspeed: null, lowFuel: null });
    unit.poll(60, { overspeed: true, lowFuel: false });
    await alarms.stop();
    expect(told()).toEqual(['+overspeed', '+lowFuel', '-lowFuel']);
    expect(announced.at(-1).clearedAt).toBe(iso(60));
  });

  test('changes wait for a database that is away, and are told only once stored', async () => {
    await alarms.withDatabaseAway(async (failure) => {
      unit.poll(0, { overspeed: true });
      await failure();
      unit.poll(1, { overspeed: false, lowFuel: true });
      expect(announced).toEqual([]);
    });
    await eventually(() => expect(told()).toEqual(['+overspeed', '-overspeed', '+lowFuel']));
    expect(await list()).toHaveLength(2);
  });

  test('a batch whose commit went unanswered can be written again', async () => {
    await raise();
    const { id, ...row } = await storedRow();
    const changes = [
      { type: 'clear', id, at: NOON, reason: 'normal', readings: [] },
      { type: 'raise', id: randomUUID(), row: { ...row, announced: false, suppression: undefined } },
    ];
    const first = await storeChanges(database.db, changes, NOON);
    expect(await storeChanges(database.db, changes, NOON)).toEqual(first);
    expect((await list()).map(({ active }) => active).sort()).toEqual([false, true]);
    expect(signed(await alarms.sent())).toEqual(['+overspeed', '-overspeed', '+overspeed']);
  });

  test('a row that the database refuses is logged whole, and holds up no other', async () => {
    await database.db.$executeRaw`ALTER TABLE alarms ADD CONSTRAINT picky CHECK (point <> 'lowVolts') NOT VALID`;
    await raise({ overspeed: true, running: true, lowVolts: true, lowFuel: true });
    await database.db.$executeRaw`ALTER TABLE alarms DROP CONSTRAINT picky`;
    expect(told()).toEqual(['+overspeed', '+lowFuel']);
    expect(alarms.logged).toMatchObject([{ changes: [{ row: { point: 'lowVolts' } }] }]);
  });

  test('a listener that throws holds up nothing', async () => {
    alarms.events.on('alarm.changed', () => expect.unreachable());
    await raise({ overspeed: true, lowFuel: true });
    expect(told()).toEqual(['+overspeed', '+lowFuel']);
  });

  test('the database refuses a second active alarm of a point', async () => {
    await raise();
    const data = { ...(await storedRow()), id: randomUUID(), suppression: undefined };
    await expect(database.db.alarm.create({ data })).rejects.toMatchObject({ code: 'P2002' });
  });

  test('an alarm does not end before it began when the clock steps back', async () => {
    await raise();
    unit.poll(-60, { overspeed: false });
    await alarms.stop();
    expect(await list()).toMatchObject([{ clearedAt: iso(0) }]);
  });
});

describe('when the device changes', () => {
  test('removal ends its alarms, and a late poll raises none', async () => {
    await raise();
    alarms.events.emit('device.removed', unit.device);
    unit.poll(1, { lowFuel: true });
    await alarms.stop();
    expect(await list()).toMatchObject([{ active: false, clearReason: 'deviceRemoved' }]);
  });

  test('alarms outlive their device and site, and end even if the removal was missed', async () => {
    await raise();
    const { id, name, siteId, siteName } = unit.device;
    await alarms.restart(async () => {
      await database.db.device.delete({ where: { id } });
      await database.db.site.delete({ where: { id: siteId } });
    });
    await alarms.stop();
    expect(await list()).toMatchObject([{ deviceName: name, siteName, clearReason: 'deviceRemoved' }]);
  });

  test("a new model ends the old one's alarms and raises its own", async () => {
    await raise();
    unit.device = { ...unit.device, model: 'ats-245-dc' };
    alarms.events.emit('device.saved', unit.device);
    unit.poll(1, { lowFuel: true });
    unit.controller = smallController(smallProfile({}, 'ats-245-dc'));
    unit.poll(2, { overspeed: true });
    await alarms.stop();
    expect(await list()).toMatchObject([{ point: 'overspeed', active: true }, { clearReason: 'reconfigured' }]);
  });

  test('active alarms move with it to another site, and past ones stay', async () => {
    await raise({ overspeed: true, lowFuel: true });
    unit.poll(1, { lowFuel: false });
    const siteId = randomUUID();
    alarms.events.emit('device.saved', { ...unit.device, name: 'Moved', siteId });
    await alarms.stop();
    expect(await list({ siteId })).toMatchObject([{ point: 'overspeed', deviceName: 'Moved', active: true }]);
    expect(await list({ siteId: unit.device.siteId })).toMatchObject([{ point: 'lowFuel', deviceName: 'Generator' }]);
  });
});

describe('the routes', () => {
  test('pages hold each alarm once, newest first, also where times tie', async () => {
    for (let seconds = 0; seconds < 8; seconds++) {
      unit.poll(seconds * 100, { overspeed: seconds % 2 === 0, lowFuel: seconds % 2 === 0 });
    }
    await alarms.restart();
    const seen = [];
    for (let cursor; cursor !== null;) {
      const { items, nextCursor } = await page({ limit: 3, cursor });
      seen.push(...items);
      cursor = nextCursor;
    }
    expect(seen).toEqual(await list());
    expect(seen.map(({ raisedAt }) => raisedAt)).toEqual([600, 600, 400, 400, 200, 200, 0, 0].map(iso));
    for (const cursor of ['junk', randomUUID()]) {
      await expect(page({ cursor })).rejects.toMatchObject({ status: 400, field: 'cursor' });
    }
  });

  test('an alarm is open until it is both cleared and acknowledged', async () => {
    const { id } = await raise();
    const counts = async () => [(await list({ state: 'active' })).length, (await list({ state: 'open' })).length];
    expect(await counts()).toEqual([1, 1]);
    unit.poll(1, { overspeed: false });
    await alarms.restart();
    expect(await counts()).toEqual([0, 1]);
    await acknowledge(id);
    expect(await counts()).toEqual([0, 0]);
  });

  test('the first acknowledgement stands, and is told once', async () => {
    const { id } = await raise();
    alarms.clock.seconds = 9;
    const [first, second] = await Promise.all([acknowledge(id, { note: 'One' }), acknowledge(id, { note: 'Two' })]);
    expect(first).toMatchObject({ active: true, acknowledged: true, acknowledgedBy: 'Admin', acknowledgedAt: iso(9) });
    expect(second).toEqual(first);
    expect([first]).toMatchObject(announced.slice(1));
  });

  test("another site's alarms can be neither seen nor acknowledged", async () => {
    const { id, siteId } = await raise();
    const principal = { ...ADMIN, siteIds: [randomUUID()] };
    expect(await list({ siteId }, { principal })).toEqual([]);
    await expect(acknowledge(id, {}, principal)).rejects.toMatchObject({ status: 404 });
    expect(await list({}, { principal: { ...ADMIN, siteIds: [siteId] } })).toMatchObject([{ acknowledged: false }]);
  });
});

describe('finding and counting', () => {
  test('filters by severity, words, state and time', async () => {
    unit.poll(0, { lowFuel: true });
    unit.poll(10, { lowFuel: false });
    unit.poll(20, { overspeed: true });
    await alarms.restart();
    const points = async (query) => (await list(query)).map(({ point }) => point);
    expect(await points({ severity: 'warning' })).toEqual(['lowFuel']);
    expect(await points({ search: 'OVERSPEED generator' })).toEqual(['overspeed']);
    expect(await points({ search: '%' })).toEqual([]);
    expect(await points({ state: 'returned' })).toEqual(['lowFuel']);
    expect(await points({ from: iso(5), to: iso(15) })).toEqual(['lowFuel']);
    expect(await points({ from: iso(30), to: iso(40) })).toEqual(['overspeed']);
  });

  test('a flood is shown from the eleventh alarm until fewer than five are left in ten minutes', async () => {
    const { siteId } = unit.device;
    const principal = { ...ADMIN, siteIds: [siteId] };
    const floodsAt = async (seconds) => {
      await alarms.restart();
      alarms.clock.seconds = seconds;
      return (await alarms.api('GET /alarm-floods', { principal })).items;
    };
    const cause = (n) => ({ origin: 'rule', point: `rule.${n}`, label: 'Limit', advice: '', severity: 'warning' });
    const raiseAt = (n) => alarms.raiser().raise(unit.device, cause(n), NOON + n * 10_000);
    for (let n = 0; n < 10; n++) raiseAt(n);
    expect(await floodsAt(100)).toEqual([]);
    raiseAt(10);
    expect(await floodsAt(100)).toMatchObject([{ siteId, count: 11 }]);
    expect(await floodsAt(655)).toMatchObject([{ count: 5 }]);
    expect(await floodsAt(665)).toEqual([]);
  });
});
