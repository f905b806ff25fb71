import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { io } from 'socket.io-client';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startTestApp } from '../support/app';

const PATIENCE = { timeout: 45_000, interval: 200 };
let app;

beforeAll(async () => {
  app = await startTestApp({ settings: { demo: true } });
});
afterAll(() => app.stop());

const devices = async () => (await app.ok('GET', '/devices')).items;
const device = async (name) => (await devices()).find((candidate) => candidate.name === name);
const spares = async () => (await app.ok('GET', '/demo/spares')).items;
const allOnline = () =>
  expect.poll(async () => (await devices()).filter(({ status }) => status !== 'online'), PATIENCE).toEqual([]);

async function starts() {
  const { points } = await app.ok('GET', `/devices/${(await device('Standby generator')).id}`);
  return points.find(({ role }) => role === 'engine.starts').value;
}

test('its devices come online, marked simulated, with one standing warning', async () => {
  await allOnline();
  expect((await devices()).map(({ simulated, mode }) => [simulated, mode])).toEqual(Array(13).fill([true, 'auto']));
  await expect
    .poll(async () => (await app.ok('GET', '/alarms')).items.map(({ point }) => point), PATIENCE)
    .toEqual(['warning.lowFuel']);
});

test('the routes check who asks and what they send', async () => {
  const { siteId } = await device('Basement switch');
  const [viewer, operator] = [await app.signIn('viewer'), await app.signIn('operator')];
  const path = `/demo/sites/${siteId}`;
  expect((await viewer.api('PUT', `${path}/utility`, { failed: true })).status).toBe(403);
  expect((await operator.api('PUT', `${path}/utility`, { failed: 'yes' })).status).toBe(400);
  expect((await operator.api('GET', '/demo/spares')).status).toBe(403);
  expect((await operator.api('GET', `/demo/sites/${randomUUID()}`)).status).toBe(404);
  expect(await viewer.ok('GET', path)).toEqual({ siteId, utilityFailed: false });
});

test('one site has a bus, one two utilities, and one two generators and so no utility to fail', async () => {
  const { link } = await device('Science block switch');
  const onBus = (await devices()).filter((other) => other.link.port === link.port).map(({ unitId }) => unitId);
  expect([link.type, onBus.sort()]).toEqual(['rtu-over-tcp', [1, 2, 3]]);
  const [exchange, mast] = [await device('Feeder changeover'), await device('Duty changeover')];
  expect(exchange.sources.map(({ kind }) => kind)).toEqual(['utility', 'utility']);
  expect(mast.sources.map(({ kind }) => kind)).toEqual(['generator', 'generator']);
  expect((await app.ok('GET', `/demo/sites/${mast.siteId}`)).utilityFailed).toBeNull();
  expect((await app.api('PUT', `/demo/sites/${mast.siteId}/utility`, { failed: true })).status).toBe(404);
});

test('a failed utility is announced, and moves that site alone to its generator', async () => {
  const { siteId } = await device('Main transfer switch');
  const socket = io(app.origin, { extraHeaders: { authorization: `Bearer ${app.token}` }, transports: ['websocket'] });
  onTestFinished(() => socket.close());
  await once(socket, 'connect');
  const announced = [];
  socket.on('invalidated', (invalidation) => announced.push(invalidation));

  await app.ok('PUT', `/demo/sites/${siteId}/utility`, { failed: true });
  await expect.poll(() => announced, PATIENCE).toContainEqual({ resource: 'demo', id: siteId });
  expect((await app.ok('GET', `/demo/sites/${siteId}`)).utilityFailed).toBe(true);
  const onGenerator = async () =>
    (await devices())
      .filter(({ sources }) => sources.some(({ kind, onLoad }) => kind === 'generator' && onLoad))
      .map(({ name }) => name);
  await expect
    .poll(async () => (await onGenerator()).sort(), PATIENCE)
    .toEqual(['Duty changeover', 'Main transfer switch', 'Standby generator']);
  expect(await starts()).toBe(319);
});

test('a spare passes its connection test, and becomes a simulated device', async () => {
  const offered = await spares();
  expect(offered.map(({ model }) => model)).toEqual(expect.arrayContaining(['ats-245-dc', 'hgm8151']));
  for (const spare of offered) {
    expect(await app.ok('POST', '/connection-tests', spare)).toMatchObject({ problem: null, state: { mode: 'auto' } });
  }

  const { id: siteId } = await app.ok('POST', '/sites', { name: 'My site', timeZone: 'UTC' });
  expect((await app.ok('GET', `/demo/sites/${siteId}`)).utilityFailed).toBeNull();
  expect((await app.ok('POST', '/devices', { ...offered[0], siteId, name: 'My switch' })).simulated).toBe(true);
  expect(await spares()).toEqual(offered.slice(1));
  expect((await app.ok('GET', `/demo/sites/${siteId}`)).utilityFailed).toBe(false);
});

test('a restart keeps the devices, ports and counters, and what the user renamed or deleted', async () => {
  const [library, pumps] = [await device('Basement switch'), await device('Pump hall switch')];
  await app.ok('PATCH', `/devices/${library.id}`, { name: 'Renamed switch' });
  await app.ok('PATCH', `/sites/${library.siteId}`, { name: 'Renamed site' });
  await app.ok('DELETE', `/devices/${pumps.id}`);
  await app.ok('DELETE', `/sites/${pumps.siteId}`);
  const fleet = async () => [
    (await app.ok('GET', '/sites')).items,
    (await devices()).map(({ id, name, link }) => ({ id, name, link })),
  ];
  const before = await fleet();

  await app.restart();
  await allOnline();
  expect(await fleet()).toEqual(before);
  expect(await starts()).toBe(319);
});

test('a device follows its controller when the old port is taken', async () => {
  const { link } = await device('Yard generator');
  await app.restart({ demo: false });
  expect((await app.api('GET', '/demo/spares')).status).toBe(404);
  const squatter = createServer((socket) => socket.destroy()).listen(link.port, link.host);
  onTestFinished(() => squatter.close());
  await once(squatter, 'listening');

  await app.restart({ demo: true });
  await allOnline();
  expect((await device('Yard generator')).link.port).not.toBe(link.port);
});
