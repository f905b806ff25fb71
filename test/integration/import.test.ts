import { afterAll, beforeAll, expect, test } from 'vitest';
import { MODELS } from '@/lib/profiles';
import { nameablesOf } from '@/lib/profiles/names';
import { startTestApp, type TestApp } from '../support/app';
import { kutaiUnit, type StandIn, startStandIn } from '../support/stand-in';

let app: TestApp;
let controller: StandIn;

beforeAll(async () => {
  app = await startTestApp();
  controller = await startStandIn({ 1: kutaiUnit('ATS-245-DC') });
});
afterAll(async () => {
  await app?.stop();
  await controller?.close();
});

const line = (site: string, name: string, unit: number, rest = '') =>
  `${site},${name},ats-245-dc,127.0.0.1,${controller.link.port},${unit},${rest}`;
const send = (lines: string[], query = '') =>
  app.api('POST', `/devices/import${query}`, ['site,name,model,host,port,unit,control,time zone', ...lines].join('\n'));
const stored = (name: string) => app.db.device.findFirstOrThrow({ where: { name }, include: { site: true } });
const actionsOf = ({ body }) => body.devices.map(({ action }) => action);

test('a preview, a bad row or a misspelt option saves nothing', async () => {
  expect(actionsOf(await send([line('Depot', 'Main', 1)], '?dryRun=true'))).toEqual(['new']);
  expect((await send([line('Depot', 'Main', 1)], '?dryrun=true')).status).toBe(400);
  expect(await send([line('Depot', 'Main', 1), line('Depot', 'MAIN', 2), line('Yard', 'Main', 1)])).toMatchObject({
    status: 400,
    body: { error: { code: 'invalid_rows' }, errors: [{ row: 3 }, { row: 4 }] },
  });
  expect(await app.db.site.count()).toBe(0);
});

test('an import is polled and audited, and a second one changes nothing', async () => {
  const lines = [line('Depot', 'Main', 1), line('DEPOT', 'Spare', 2)];
  expect(actionsOf(await send(lines, '?timeZone=Europe/Berlin'))).toEqual(['new', 'new']);
  expect(actionsOf(await send(lines))).toEqual(['unchanged', 'unchanged']);
  const { id, site } = await stored('Main');
  expect(site.timeZone).toBe('Europe/Berlin');
  const entries = await app.db.auditEntry.findMany({ where: { siteId: site.id, userEmail: app.admin.email } });
  expect(entries.map(({ action }) => action).sort()).toEqual(['device.create', 'device.create', 'site.create']);
  await expect.poll(async () => (await app.ok('GET', `/devices/${id}`)).status, { timeout: 20_000 }).toBe('online');
});

test('devices may swap addresses, but not take that of one left out', async () => {
  expect((await send([line('Depot', 'Main', 2)])).body.errors[0].message).toContain('“Spare” at “Depot”');
  expect(actionsOf(await send([line('Depot', 'Main', 2, ',asia/tokyo'), line('Depot', 'Spare', 1)]))).toEqual([
    'changed',
    'changed',
  ]);
  expect(await stored('Main')).toMatchObject({ unitId: 2, link: controller.link, site: { timeZone: 'Asia/Tokyo' } });
});

test('control comes on, or moves to another controller, only when confirmed', async () => {
  expect((await send([line('Depot', 'Main', 2, 'yes')])).body.error.code).toBe('control_not_confirmed');
  expect((await stored('Main')).controlEnabled).toBe(false);
  await send([line('Depot', 'Main', 2, 'yes')], '?allowControl=true');
  expect((await stored('Main')).controlEnabled).toBe(true);
  expect((await send([line('Depot', 'Main', 3)])).body.error.code).toBe('control_not_confirmed');
});

test('an administrator of one site exports only it, and cannot import', async () => {
  await send([line('Yard', 'Gate', 9)]);
  const local = await app.signIn('admin', { siteIds: [(await stored('Gate')).siteId] });
  const file = await local.ok('GET', '/devices/export');
  expect([file.includes('Gate'), file.includes('Depot')]).toEqual([true, false]);
  expect((await local.api('POST', '/devices/import?dryRun=true', file)).status).toBe(403);
});

async function download(path: string) {
  const answer = await fetch(`${app.origin}/api/v1${path}`, { headers: { authorization: `Bearer ${app.token}` } });
  return Buffer.from(await answer.arrayBuffer());
}

test.each(['csv', 'xlsx'])('the %s template and export import back whole', async (format) => {
  const template = await download(`/devices/import-template?format=${format}`);
  expect(await app.ok('POST', '/devices/import?dryRun=true', template)).toMatchObject({
    errors: [],
    sites: [{ name: 'Example site' }],
  });

  const site = await app.ok('POST', '/sites', { name: `=${format}, "A" <&> _x0041_`, timeZone: 'Asia/Kolkata' });
  await app.ok('POST', '/sites', { name: `'-Empty ${format}`, timeZone: 'UTC' });
  const model = MODELS.find(({ options, profile }) => options.length > 0 && nameablesOf(profile()).length > 0)!;
  await app.ok('POST', '/devices', {
    ...{ siteId: site.id, name: '@Süd 発電', model: model.id, unitId: 4, pollIntervalMs: 60_000, timeoutMs: 700 },
    link: { type: 'serial', path: `/nonexistent/${format}`, baudRate: 19_200, parity: 'even', stopBits: 2 },
    options: { [model.options[0].key]: model.options[0].choices[1].value },
    pointNames: { [nameablesOf(model.profile())[0].id]: 'Leak; tank=1' },
  });
  const everything = () =>
    app.db.site.findMany({
      orderBy: { name: 'asc' },
      omit: { id: true, createdAt: true },
      include: { devices: { orderBy: { name: 'asc' }, omit: { id: true, siteId: true, createdAt: true } } },
    });
  const before = await everything();
  const file = await download(`/devices/export?format=${format}`);
  if (format === 'csv') expect(file.toString()).toContain(`'@Süd`);
  for (const { id } of await app.db.device.findMany()) await app.ok('DELETE', `/devices/${id}`);
  for (const { id } of await app.db.site.findMany()) await app.ok('DELETE', `/sites/${id}`);
  await app.ok('POST', '/devices/import?allowControl=true', file);
  expect(await everything()).toEqual(before);
});
