import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestApp } from '../support/app';
import { startStandIn } from '../support/stand-in';

const UTILITY = { type: 'utility' };
let app, controller, site, elsewhere, path, a, b, set;
let units = 0;

const addDevice = async (name, model, siteId = site.id) =>
  (await app.ok('POST', '/devices', { siteId, name, model, link: controller.link, unitId: ++units })).id;
const generator = (deviceId) => ({ type: 'generator', deviceId });
const output = (deviceId) => ({ type: 'switch', deviceId });
const fed = (deviceId, ...inputs) => ({ deviceId, inputs });

beforeAll(async () => {
  [app, controller] = await Promise.all([startTestApp(), startStandIn({})]);
  site = await app.ok('POST', '/sites', { name: 'Clinic', timeZone: 'UTC' });
  elsewhere = await app.ok('POST', '/sites', { name: 'Depot', timeZone: 'UTC' });
  path = `/sites/${site.id}/wiring`;
  a = await addDevice('A', 'ats-245-dc');
  b = await addDevice('B', 'hat820');
  set = await addDevice('Set', 'gcu-3000');
});
afterAll(async () => {
  await app.stop();
  await controller.close();
});

test('nonsense is refused with its field, and nothing is stored', async () => {
  const stranger = await addDevice('Stranger', 'hgm8151', elsewhere.id);
  const onBus = [{ deviceId: set, bus: 1 }];
  const cases = [
    ['switches.0.inputs.0', /loop/, { switches: [fed(a, output(b), null), fed(b, UTILITY, output(a))] }],
    ['switches.0.inputs.1', /loop/, { switches: [fed(a, UTILITY, output(a))] }],
    ['switches.0.inputs.1', /different/, { switches: [fed(a, UTILITY, UTILITY)] }],
    ['switches.0.inputs.1', /not at this site/, { switches: [fed(a, UTILITY, generator(stranger))] }],
    ['switches.0.inputs.1', /not a generator/, { switches: [fed(a, UTILITY, generator(b))] }],
    ['switches.0.inputs.1', /no output/, { switches: [fed(a, UTILITY, output(set))] }],
    ['switches.0.inputs.1', /No generator is on bus 2/, { switches: [fed(a, null, { type: 'bus', number: 2 })] }],
    ['switches.0.inputs.1', /Choose the bus/, { switches: [fed(a, null, generator(set))], generators: onBus }],
    ['switches.0.deviceId', /cannot transfer/, { switches: [fed(set, UTILITY, generator(set))] }],
    ['switches.1.deviceId', /twice/, { switches: [fed(a, null, null), fed(a, null, null)] }],
    ['generators.0.deviceId', /not at this site/, { generators: [{ deviceId: randomUUID() }] }],
    ['buses.0.number', /No generator/, { buses: [{ number: 1 }] }],
    ['switches.0.inputs', /2/, { switches: [fed(a, UTILITY)] }],
    ['switches.0.loadName', /60/, { switches: [{ ...fed(a, null, null), loadName: 'x'.repeat(61) }] }],
  ];
  for (const [field, message, wiring] of cases) {
    expect(await app.api('PUT', path, wiring)).toMatchObject({
      status: 400,
      body: { error: { field, message: expect.stringMatching(message) } },
    });
  }
  expect(await app.ok('GET', path)).toEqual({ wiring: null });
});

test('only an administrator of the site changes it, and only its people read it', async () => {
  const operator = await app.signIn('operator');
  const outsider = await app.signIn('admin', { siteIds: [elsewhere.id] });
  const answers = [
    operator.api('GET', path),
    operator.api('PUT', path, {}),
    outsider.api('GET', path),
    outsider.api('PUT', path, {}),
  ];
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 403, 404, 404]);
});

test('it is stored and audited, and outlives its devices', async () => {
  const switches = [{ ...fed(a, UTILITY, generator(set)), loadName: 'Wards <b>' }, fed(b, output(a), generator(set))];
  const saved = await app.ok('PUT', path, { switches });
  expect(saved.wiring).toMatchObject({ switches });
  expect(await app.ok('GET', path)).toEqual(saved);
  expect(await app.db.auditEntry.findMany({ where: { action: 'site.wire' } })).toMatchObject([
    { siteId: site.id, userEmail: app.admin.email, details: { wiring: { from: null, to: saved.wiring } } },
  ]);

  await app.ok('PATCH', `/devices/${set}`, { siteId: elsewhere.id });
  await app.ok('DELETE', `/devices/${a}`);
  expect((await app.ok('GET', path)).wiring.switches).toEqual([{ ...fed(b, null, null), loadName: null }]);

  await app.ok('DELETE', `/devices/${b}`);
  await app.ok('DELETE', `/sites/${site.id}`);
  expect(await app.db.siteWiring.count()).toBe(0);
});
