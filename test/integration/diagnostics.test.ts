import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestApp } from '../support/app';
import { kutaiUnit, smartGenUnit, startStandIn } from '../support/stand-in';
import { eventually } from '../support/stand-in-worker';

let app, bus, ours, theirs;

beforeAll(async () => {
  app = await startTestApp();
  bus = await startStandIn({ 1: smartGenUnit('hgm8151'), 2: kutaiUnit('ATS-245-DC') }, 'rtu-over-tcp');
  async function add(name, model, unitId) {
    const site = await app.ok('POST', '/sites', { name: `${name} site`, timeZone: 'UTC' });
    const fields = { siteId: site.id, name, model, unitId, link: bus.link, pollIntervalMs: 100 };
    const device = await app.ok('POST', '/devices', fields);
    await eventually(async () => expect((await app.ok('GET', `/devices/${device.id}`)).status).toBe('online'));
    return device;
  }
  ours = await add('Clinic', 'hgm8151', 1);
  theirs = await add('Bank', 'ats-245-dc', 2);
});
afterAll(async () => {
  await app.stop();
  await bus.close();
});

const unitIdsOf = (items) => [...new Set(items.map(({ unitId }) => unitId))].sort();

test('diagnostics count errors by kind, and keep the frame that failed', async () => {
  const usual = bus.deliver;
  bus.deliver = (reply, socket) => {
    if (reply[0] === 1) bus.deliver = usual;
    socket.write(reply[0] === 1 ? Buffer.concat([reply.subarray(0, -2), Buffer.from('no')]) : reply);
  };
  await eventually(async () => {
    const { units, exchanges } = await app.ok('GET', `/devices/${ours.id}/diagnostics`);
    expect(units.map(({ name }) => name)).toEqual(['Clinic', 'Bank']);
    expect(units[0].errors).toContainEqual({ code: 'damaged_reply', count: 1 });
    expect(units[0].replyMs.slowest).toBeGreaterThan(0);
    expect(exchanges).toContainEqual(expect.objectContaining({ error: 'damaged_reply', reply: null }));
  });
});

test('the report names no site, device or address', async () => {
  const report = await app.ok('GET', `/devices/${ours.id}/diagnostics/report`);
  expect(unitIdsOf(report.exchanges)).toEqual([1, 2]);
  expect(JSON.stringify(report)).not.toMatch(/Clinic|Bank|127\.0\.0\.1/);
});

test('a user of one site sees nothing of another’s device on the wire, and cannot probe', async () => {
  const user = await app.signIn('admin', { siteIds: [ours.siteId] });
  for (const path of ['diagnostics', 'diagnostics/report']) {
    const { units, exchanges, hiddenUnits } = await user.ok('GET', `/devices/${ours.id}/${path}`);
    expect([unitIdsOf(units), unitIdsOf(exchanges), hiddenUnits]).toEqual([[1], [1], 1]);
    expect((await user.api('GET', `/devices/${theirs.id}/${path}`)).status).toBe(404);
  }
  expect((await user.api('POST', '/probes', { link: bus.link })).status).toBe(403);
});

test('a scan shares the connection, shows its progress and can be cancelled', async () => {
  const { id } = await app.ok('POST', '/probes', { link: bus.link, lastUnitId: 247 });
  const progress = () => app.ok('GET', `/probes/${id}`);
  await eventually(async () => expect((await progress()).asked).toBeGreaterThan(2));
  await app.ok('DELETE', `/probes/${id}`);
  const found = [{ model: 'hgm8151' }, { model: 'ats-245-dc' }];
  expect(await progress()).toMatchObject({ status: 'cancelled', total: 247, found });
  expect(bus.connections).toBe(1);
});
