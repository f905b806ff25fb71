import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { startEventLog } from '@/server/event-log';
import { createTestDatabase } from '../support/database';
import { ADMIN, eventually, iso, NOON, startRecords } from '../support/records';

let database, log, device, options;

beforeAll(async () => {
  database = await createTestDatabase();
});
afterAll(() => database.drop());
beforeEach(async () => {
  options = {};
  log = await startRecords((context) => startEventLog(context, options), database);
  ({ device } = await log.addDevice());
});
afterEach(() => log.stop());

function poll(seconds, { mode = 'auto', live = true, status = 'online', of = device } = {}) {
  const plant = { mode, engine: 'stopped', sources: [{ id: 'utility', kind: 'utility', live, onLoad: null }] };
  log.events.emit('poll', { device: of, contact: { status }, plant, at: NOON + seconds * 1000 }, []);
}
const page = (query, input) => log.call('/events', { query: { siteId: device.siteId, ...query }, ...input });
async function list(query, input) {
  await log.restart();
  return (await page(query, input)).items;
}

test('what changed across a restart is logged once, as noticed after a gap', async () => {
  poll(0);
  poll(1, { mode: 'off' });
  for (const seconds of [2, 3]) {
    await log.restart();
    poll(seconds, { status: 'connecting', mode: 'unknown', live: null });
    poll(seconds, { mode: 'off', live: false });
  }
  expect(await list()).toMatchObject([
    { kind: 'utilityLost', source: 'utility', at: iso(2), afterGap: true, unchangedAt: null },
    { kind: 'modeChanged', from: 'auto', to: 'off', at: iso(1), afterGap: false, unchangedAt: iso(0) },
  ]);
});

test('a device that never answered, or became another model, has changed nothing', async () => {
  poll(0, { status: 'offline' });
  poll(1);
  poll(2, { mode: 'off', of: { ...device, model: 'gcu-100' } });
  expect(await list()).toEqual([]);
});

test('events wait for a database that is away, are announced once stored, and outlive their device', async () => {
  const announced = [];
  log.events.on('invalidated', ({ resource }, siteId) => announced.push([resource, siteId]));
  await log.withDatabaseAway(async (failure) => {
    poll(0);
    poll(1, { live: false });
    await failure();
    poll(2);
    expect(announced).toEqual([]);
  });
  await eventually(() => expect(announced).toContainEqual(['events', device.siteId]));
  await database.db.device.delete({ where: { id: device.id } });
  log.events.emit('device.removed', device);
  expect(await list()).toMatchObject([{ kind: 'utilityBack', deviceName: 'Generator' }, { kind: 'utilityLost' }]);
  expect(await database.db.plantFacts.count({ where: { deviceId: device.id } })).toBe(0);
});

test('polls of the past leave what is known of the present alone', async () => {
  poll(0);
  await log.restart(async () => (options = { past: true }));
  poll(-100, { mode: 'test' });
  poll(-99, { mode: 'off' });
  await log.restart(async () => (options = {}));
  poll(1);
  expect(await list()).toMatchObject([{ from: 'test', to: 'off', at: iso(-99) }]);
});

test("it is filtered, paged through events of one instant, and limited to the caller's sites", async () => {
  for (const seconds of [0, 1, 2, 3]) poll(seconds, seconds % 2 ? { mode: 'off', live: false } : {});
  const all = await list();
  expect(all).toHaveLength(6);
  const first = await page({ limit: 3 });
  const second = await page({ limit: 3, cursor: first.nextCursor });
  expect([[...first.items, ...second.items], second.nextCursor]).toEqual([all, null]);

  expect(await list({ kind: ['utilityLost', 'utilityBack'], from: iso(2), to: iso(3) })).toEqual([all[0], all[2]]);
  expect(await list({ deviceId: device.siteId })).toEqual([]);
  expect(await list({}, { principal: { ...ADMIN, siteIds: [] } })).toEqual([]);
  await expect(page({ cursor: device.id })).rejects.toMatchObject({ code: 'invalid_cursor' });
});
