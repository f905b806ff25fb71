import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { deviceDetailSchema, deviceSummarySchema, modelInfoSchema } from '@/lib/api/fleet';
import { startTestFleet } from '../support/fleet';

let app;
beforeAll(async () => (app = await startTestFleet()));
afterAll(() => app.stop());

const eventually = (probe) => expect.poll(probe, { timeout: 20_000 });
const untilOnline = ({ id }) => eventually(async () => (await app.ok('GET', `/devices/${id}`)).status).toBe('online');
const refusalOf = ({ status, body }) => [status, body.error?.code, body.error?.field];

describe('sites', () => {
  test('a name is taken in any letter case, also by two requests at once', async () => {
    const answers = await Promise.all(
      ['Depot', 'DEPOT '].map((name) => app.api('POST', '/sites', { name, timeZone: 'UTC' })),
    );
    expect(answers.map(refusalOf).sort()).toEqual([
      [201, undefined, undefined],
      [409, 'name_taken', 'name'],
    ]);
  });

  test('an edit reaches its devices, and it cannot go while it has one', async () => {
    const { device } = await app.addDevice();
    const path = `/sites/${device.siteId}`;
    expect(refusalOf(await app.api('PATCH', path, { timeZone: 'Mars/Olympus' }))).toEqual([
      400,
      'invalid_input',
      'timeZone',
    ]);
    await app.ok('PATCH', path, { timeZone: 'Asia/Taipei' });
    expect(app.inside.worker.snapshot(device.id).device.timeZone).toBe('Asia/Taipei');

    expect(refusalOf(await app.api('DELETE', path))).toEqual([409, 'site_not_empty', undefined]);
    await app.ok('DELETE', `/devices/${device.id}`);
    await app.ok('DELETE', path);
    expect((await app.api('GET', path)).status).toBe(404);
  });

  test('a device at a simulated site is simulated', async () => {
    const site = await app.inside.fleet.createSite({ name: 'Make-believe', timeZone: 'UTC' }, { simulated: true });
    expect((await app.addDevice({ siteId: site.id })).device.simulated).toBe(true);
    expect((await app.addDevice()).device.simulated).toBe(false);
  });
});

describe('devices', () => {
  test('one is polled from when it is added, after a restart too, until it is removed', async () => {
    const { device, standIn } = await app.addDevice();
    expect(device).toMatchObject({ unitId: 1, timeoutMs: 1500, controlEnabled: false });
    await untilOnline(device);
    await app.restart();
    await untilOnline(device);
    expect(deviceDetailSchema.parse(await app.ok('GET', `/devices/${device.id}`)).points.length).toBeGreaterThan(100);

    await app.ok('DELETE', `/devices/${device.id}`);
    await eventually(() => standIn.sockets.size).toBe(0);
    expect((await app.api('GET', `/devices/${device.id}`)).status).toBe(404);
  });

  test.each([
    [{ model: 'hgm0' }, 'model'],
    [{ siteId: randomUUID() }, 'siteId'],
    [{ model: 'ats-245-dc', unitId: 255 }, 'unitId'],
    [{ options: { colour: 'red' } }, 'options.colour'],
    [{ pollIntervalMs: 0 }, 'pollIntervalMs'],
  ])('%j is refused, in a new device and in an edit', async (fields, field) => {
    const { device } = await app.addDevice();
    const { siteId, model, link } = device;
    const expected = [400, 'invalid_input', field];
    expect(
      refusalOf(await app.api('POST', '/devices', { siteId, model, link, name: 'New', unitId: 2, ...fields })),
    ).toEqual(expected);
    expect(refusalOf(await app.api('PATCH', `/devices/${device.id}`, fields))).toEqual(expected);
    await app.ok('DELETE', `/devices/${device.id}`);
  });

  test('a name is unique in its site, and an address everywhere', async () => {
    const { siteId, name, model, link } = (await app.addDevice()).device;
    const elsewhere = (await app.addSite()).id;
    const add = (fields) => app.api('POST', '/devices', { siteId, name, model, link, ...fields });
    expect(refusalOf(await add({ name: name.toUpperCase(), unitId: 2 }))).toEqual([409, 'name_taken', 'name']);
    expect(refusalOf(await add({ siteId: elsewhere }))).toEqual([409, 'address_taken', 'unitId']);
    const { id } = (await add({ siteId: elsewhere, unitId: 2 })).body;
    expect(refusalOf(await app.api('PATCH', `/devices/${id}`, { siteId }))).toEqual([409, 'name_taken', 'name']);
  });

  test('an edit changes only what it names', async () => {
    const { device } = await app.addDevice({ controlEnabled: true, timeoutMs: 900 });
    expect(await app.ok('PATCH', `/devices/${device.id}`, { name: 'Renamed' })).toEqual({ ...device, name: 'Renamed' });
  });

  test('after many edits at once, the worker has what the database has', async () => {
    const path = `/devices/${(await app.addDevice()).device.id}`;
    const edit = (at) => app.api('PATCH', path, at % 2 ? { name: `Name ${at}` } : { controlEnabled: at % 4 === 0 });
    await Promise.all(Array.from({ length: 20 }, (_, at) => edit(at)));
    const stored = await app.ok('GET', path);
    expect(stored).toMatchObject(app.inside.worker.snapshot(stored.id).device);

    const answers = await Promise.all([edit(1), app.api('DELETE', path), edit(2), app.api('DELETE', path), edit(3)]);
    expect(answers.filter(({ status }) => status >= 500)).toEqual([]);
    expect(app.inside.worker.snapshot(stored.id)).toBeUndefined();
  });

  test('a list comes in pages, which survive the removal of the last item seen', async () => {
    const { id: siteId } = await app.addSite();
    const ids = [];
    while (ids.length < 3) ids.push((await app.addDevice({ siteId })).device.id);
    const first = await app.ok('GET', `/devices?siteId=${siteId}&limit=2`);
    await app.ok('DELETE', `/devices/${ids[1]}`);
    const second = await app.ok('GET', `/devices?siteId=${siteId}&limit=1&cursor=${first.nextCursor}`);
    expect([...first.items, ...second.items].map((item) => deviceSummarySchema.strict().parse(item).id)).toEqual(ids);
    expect(second.nextCursor).toBeNull();
    expect(refusalOf(await app.api('GET', '/devices?cursor=7'))).toEqual([400, 'invalid_input', 'cursor']);
  });

  test("what is outside the caller's sites is not there", async () => {
    const [{ device: own }, { device: other }] = [await app.addDevice(), await app.addDevice()];
    const admin = await app.signIn('admin', { siteIds: [own.siteId] });
    expect((await admin.api('PATCH', `/devices/${own.id}`, { link: other.link, unitId: 2 })).status).toBe(403);
    expect((await admin.api('PATCH', `/devices/${own.id}`, { link: own.link, name: 'Renamed' })).status).toBe(200);
    expect((await admin.ok('GET', '/devices')).items.map(({ id }) => id)).toEqual([own.id]);
    expect((await admin.ok('GET', '/sites')).items.map(({ id }) => id)).toEqual([own.siteId]);
    expect((await admin.api('GET', `/devices?siteId=${other.siteId}`)).status).toBe(404);
    expect((await admin.api('PATCH', `/devices/${own.id}`, { siteId: other.siteId })).status).toBe(400);
    for (const method of ['GET', 'PATCH', 'DELETE']) {
      for (const path of [`/devices/${other.id}`, `/sites/${other.siteId}`])
        expect((await admin.api(method, path)).status).toBe(404);
    }
  });
});

test('the models are listed', async () => {
  const { items } = await app.ok('GET', '/models');
  expect(items.map((item) => modelInfoSchema.strict().parse(item).id)).toEqual(
    expect.arrayContaining(['ats-245-dc', 'hgm8151']),
  );
});

test('a connection test gives a state or a problem', async () => {
  const { unit, standIn } = await app.addDevice();
  const input = { model: 'hgm8151', link: standIn.link };
  expect(await app.ok('POST', '/connection-tests', input)).toMatchObject({
    problem: null,
    state: { points: expect.any(Array) },
  });
  expect(unit.writes).toEqual([]);
  expect(await app.ok('POST', '/connection-tests', { ...input, unitId: 9, timeoutMs: 50 })).toMatchObject({
    state: null,
    problem: { message: expect.any(String) },
  });
  expect((await app.api('POST', '/connection-tests', { ...input, model: 'hgm0' })).body.error.field).toBe('model');
});
