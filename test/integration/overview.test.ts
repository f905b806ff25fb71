import { afterAll, beforeAll, expect, it } from 'vitest';
import { startTestApp } from '../support/app';
import { startStandIn } from '../support/stand-in';

let app, empty, silent;

beforeAll(async () => {
  app = await startTestApp();
  [empty, silent] = await Promise.all(
    ['Annex', 'Works'].map((name) => app.ok('POST', '/sites', { name, timeZone: 'UTC' })),
  );
  const closed = await startStandIn({});
  await closed.close();
  const input = { siteId: silent.id, name: 'Yard set', model: 'hgm8151', link: closed.link, pollIntervalMs: 100 };
  const device = await app.ok('POST', '/devices', input);
  const [then, names] = [new Date(), { deviceName: device.name, siteName: silent.name, model: device.model }];
  const alarm = {
    deviceId: device.id,
    siteId: silent.id,
    ...names,
    timeZone: 'UTC',
    simulated: false,
    label: 'A',
    advice: '',
  };
  await app.db.alarm.createMany({
    data: [{}, { acknowledgedAt: then }, { suppressedAs: 'shelved' }, { notice: true }].map((changes) => ({
      ...{ id: crypto.randomUUID(), ...alarm, point: 'a', severity: 'trip', raisedAt: then, clearedAt: then },
      ...changes,
    })),
  });
});
afterAll(() => app?.stop());

it('puts a site that is not heard first, and claims nothing of it', async () => {
  const offline = async () => (await app.ok('GET', '/overview')).totals.byFilter.offline;
  await expect.poll(offline, { timeout: 30_000 }).toBe(1);
  expect((await app.ok('GET', '/overview')).sites).toMatchObject([
    { name: 'Works', condition: 'unknown', supply: 'unknown', mode: 'unknown', lastSeenAt: null },
    { name: 'Annex', condition: 'noDevices' },
  ]);
  expect(await app.ok('GET', '/overview?search=yard&show=alarms')).toMatchObject({ matching: 1 });
});

it('counts the alarms that the alarm list has waiting', async () => {
  expect((await app.ok('GET', '/alarms?state=returned')).items).toHaveLength(1);
  expect(await app.ok('GET', '/overview/alarms')).toEqual({ awaitingAcknowledgement: 1 });
});

it('shows and counts only the sites of the caller', async () => {
  const viewer = await app.signIn('viewer', { siteIds: [empty.id] });
  expect(await viewer.ok('GET', '/overview')).toMatchObject({
    sites: [{ name: 'Annex' }],
    totals: { sites: 1, devices: 0, byFilter: { offline: 0, alarms: 0 } },
  });
  expect(await viewer.ok('GET', '/overview/alarms')).toEqual({ awaitingAcknowledgement: 0 });
});

it.each(['show=all', 'page=0', 'limit=201'])('refuses %s by name', async (query) => {
  const { status, body } = await app.api('GET', `/overview?${query}`);
  expect([status, body.error.field]).toEqual([400, query.split('=')[0]]);
});
