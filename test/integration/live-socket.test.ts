import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { MAX_WATCHED_DETAILS } from '@/lib/api/events';
import { USER_ROLES } from '@/lib/api/permissions';
import { startTestFleet } from '../support/fleet';
import { fallBehind } from '../support/overload';

let app;
beforeAll(async () => (app = await startTestFleet()));
afterAll(() => app.stop());

const eventually = (probe) => expect.poll(probe, { timeout: 20_000 });
const byCookie = ({ cookie }) => ({ extraHeaders: { cookie } });

async function connect(options = { auth: { token: app.token } }) {
  const socket = io(app.origin, { transports: ['websocket'], reconnection: false, forceNew: true, ...options });
  onTestFinished(() => void socket.close());
  const log = [];
  socket.onAny((event, payload) => log.push({ event, payload }));
  const ended = new Promise((resolve) => socket.on('disconnect', resolve));
  await new Promise((resolve, reject) => socket.on('connect', resolve).on('connect_error', reject));
  const heard = (name) => log.filter(({ event }) => event === name).map(({ payload }) => payload);
  const watch = (wanted) => socket.emitWithAck('watch', { summaries: [], details: [], ...wanted });
  return { socket, ended, heard, watch, updates: () => heard('device.updated') };
}

async function onlineDevice() {
  const added = await app.addDevice();
  await eventually(() => app.inside.worker.snapshot(added.device.id).contact.status).toBe('online');
  onTestFinished(() => app.ok('DELETE', `/devices/${added.device.id}`));
  return added;
}

describe('access', () => {
  test.each([{}, { auth: { token: 'wrong' } }, { auth: { token: 'line\nbreak ✓' } }, { auth: { token: 7 } }])(
    '%j is refused',
    async (options) => {
      await expect(connect(options)).rejects.toMatchObject({ data: { code: 'not_signed_in' } });
    },
  );

  test.each(['websocket', 'polling'])(
    'over %s a token or a cookie gets in, but not from another origin',
    async (transport) => {
      const { cookie } = await app.signIn('viewer');
      const open = (extraHeaders) => connect({ transports: [transport], extraHeaders });
      for (const headers of [{ authorization: `Bearer ${app.token}` }, { cookie, origin: app.origin }]) {
        const client = await open(headers);
        await eventually(() => client.heard('pulse').length).toBeGreaterThan(0);
      }
      await expect(open({ cookie, origin: 'https://other.example.com' })).rejects.toMatchObject({
        type: 'TransportError',
      });
    },
  );

  test.each([
    ['a sign-out', (viewer) => viewer.ok('DELETE', '/session')],
    ['the removal of the user', ({ user }) => app.ok('DELETE', `/users/${user.id}`)],
    [
      'the expiry of the session',
      async ({ user }) => {
        await app.db.session.updateMany({ where: { userId: user.id }, data: { expiresAt: new Date(0) } });
        app.clock.aheadMs += 30_000;
      },
    ],
  ])('%s ends that socket and no other', async (_, end) => {
    const viewer = await app.signIn('viewer');
    const [client, bystander] = [await connect(byCookie(viewer)), await connect()];
    await end(viewer);
    expect(await client.ended).toBe('io server disconnect');
    expect(await bystander.watch({})).toEqual({ error: null });
  });

  test('revoking a token ends its socket, and not its owner’s', async () => {
    const owner = await app.signIn('viewer');
    const { id, token } = await owner.ok('POST', '/tokens', { name: 'Script', permissions: ['view'] });
    const [client, bystander] = [await connect({ auth: { token } }), await connect(byCookie(owner))];
    await owner.ok('DELETE', `/tokens/${id}`);
    expect(await client.ended).toBe('io server disconnect');
    expect(await bystander.watch({})).toEqual({ error: null });
  });

  test.each([...USER_ROLES, 'token'])(
    'a limited %s hears only of its sites, and is sent to reconnect when those change',
    async (kind) => {
      const [{ device: own }, { device: other }] = [await onlineDevice(), await onlineDevice()];
      const siteIds = [own.siteId];
      const caller = await (kind === 'token' ? app.signIn('admin') : app.signIn(kind, { siteIds }));
      const { token } = await caller.ok('POST', '/tokens', { name: 'Script', permissions: ['view'], siteIds });
      const client = await connect(kind === 'token' ? { auth: { token } } : byCookie(caller));
      await client.watch({ details: [other.id, own.id] });
      for (const { id, siteId } of [other, own]) {
        app.events().emit('alarm.changed', { id, siteId });
        app.events().emit('command.changed', { id, siteId });
        await app.ok('PATCH', `/devices/${id}`, { name: 'Renamed' });
      }
      await eventually(() => client.updates().length).toBeGreaterThan(5);
      await client.watch({});
      for (const event of ['device.updated', 'alarm.changed', 'command.changed', 'invalidated']) {
        expect(new Set(client.heard(event).map(({ id }) => id)), event).toEqual(new Set([own.id]));
      }

      await app.ok('PATCH', `/users/${caller.user.id}`, { siteIds: [] });
      expect(await client.ended).toBe('transport close');
    },
  );
});

describe('a flood', () => {
  test.each([[['websocket']], [['polling']], [['polling', 'websocket']]])(
    'of alarms and commands arrives whole and in order over %j',
    async (transports) => {
      const client = await connect({ auth: { token: app.token }, transports });
      await eventually(() => client.socket.io.engine.transport.name).toBe(transports.at(-1));
      const news = Array.from({ length: 300 }, () => ({ id: randomUUID(), siteId: randomUUID() }));
      for (const [index, item] of news.entries()) {
        for (const event of ['alarm.changed', 'command.changed']) app.events().emit(event, item);
        if (index % 50 === 0) await sleep(7);
      }
      await eventually(() => client.heard('command.changed')).toEqual(news);
      expect(client.heard('alarm.changed')).toEqual(news);
    },
  );

  test.each(['websocket', 'polling'])('of messages of every size arrives whole over %s', async (transport) => {
    const client = await connect({ auth: { token: app.token }, transports: [transport] });
    // A frame's header grows at 126 and at 65,536 bytes, and a message over 32 KB is written alone.
    const sizes = [126, 65_536, 32_768, 126].flatMap((edge) => Array.from({ length: 8 }, (_, at) => edge - 4 + at));
    const bare = { siteId: 'site', label: 'ü⚡' };
    const bareBytes = Buffer.byteLength(`42${JSON.stringify(['alarm.changed', bare])}`);
    const alarms = sizes.map((size) => ({ ...bare, label: bare.label + 'x'.repeat(size - bareBytes) }));
    for (const alarm of alarms) {
      app.events().emit('alarm.changed', alarm);
      await Promise.resolve();
    }
    await client.watch({});
    expect(client.heard('alarm.changed')).toEqual(alarms);
  });

  test('of edits is told as one, and only to those who see any of the sites', async () => {
    const [{ device: own }, { device: other }] = [await onlineDevice(), await onlineDevice()];
    const viewerOf = async ({ siteId }) => connect(byCookie(await app.signIn('viewer', { siteIds: [siteId] })));
    const [client, bystander] = [await viewerOf(own), await viewerOf(other)];
    for (const siteId of [...Array.from({ length: 100 }, () => randomUUID()), own.siteId])
      app.events().emit('invalidated', { resource: 'outages', id: randomUUID() }, siteId);
    const outagesOf = ({ heard }) => heard('invalidated').filter(({ resource }) => resource === 'outages');
    await eventually(() => outagesOf(client)).toEqual([{ resource: 'outages' }]);
    await bystander.watch({});
    expect(outagesOf(bystander)).toEqual([]);
  });
});

describe('watching', () => {
  test('details come whole, then as changes that add up to the state', async () => {
    const { device, unit } = await onlineDevice();
    const client = await connect();
    await client.watch({ details: [device.id] });
    const { points } = await app.ok('GET', `/devices/${device.id}`);
    expect(client.updates()[0].points).toHaveLength(points.length);

    const { key } = points.find(({ source }) => source?.address === 1 && source.bit === 1);
    unit.holding[1] = 2;
    await eventually(() => client.updates().flatMap((update) => update.points)).toContainEqual([key, true, 'good']);
    await eventually(() => client.updates().at(-1).points).toEqual([]);
    const known = new Map(client.updates().flatMap((update) => update.points.map((point) => [point[0], point])));
    const state = await app.ok('GET', `/devices/${device.id}`);
    expect([...known.values()]).toEqual(state.points.map((point) => [point.key, point.value, point.quality]));
  });

  test('a summary is quiet until there is news, and a new watch replaces the old', async () => {
    const { device, unit } = await onlineDevice();
    await app.ok('PATCH', `/devices/${device.id}`, { timeoutMs: 500 });
    const [summary, detail] = [await connect(), await connect()];
    await Promise.all([summary.watch({ summaries: [device.id] }), detail.watch({ details: [device.id] })]);
    await eventually(() => detail.updates().length).toBeGreaterThan(12);
    expect(summary.updates().length).toBeLessThan(detail.updates().length / 2);

    await detail.watch({});
    const before = detail.updates().length;
    unit.silent = true;
    await eventually(() => summary.updates().at(-1).contact.status).toBe('offline');
    expect(summary.updates().filter(({ points }) => points)).toEqual([]);
    expect(detail.updates()).toHaveLength(before);
  });

  test('while polls are behind a summary skips measurements, but not the last one, nor a loss of contact', async () => {
    const { device, unit } = await onlineDevice();
    await app.ok('PATCH', `/devices/${device.id}`, { timeoutMs: 500 });
    const { points } = await app.ok('GET', `/devices/${device.id}`);
    const { address } = points.find(({ role }) => role === 'generator.frequency').source;
    const [summary, detail] = [await connect(), await connect()];
    const hertzOf = ({ plant }) => plant.sources.find(({ id }) => id === 'generator').hertz;
    const heard = (client) => new Set(client.updates().map(hertzOf));
    await Promise.all([summary.watch({ summaries: [device.id] }), detail.watch({ details: [device.id] })]);
    fallBehind();
    for (let step = 1; step <= 8; step++) {
      const before = heard(detail).size;
      unit.holding[address] = 500 + step;
      await eventually(() => heard(detail).size).toBeGreaterThan(before);
    }
    expect(heard(summary).size).toBeLessThan(heard(detail).size);
    await eventually(() => hertzOf(summary.updates().at(-1))).toBe(hertzOf(detail.updates().at(-1)));

    unit.silent = true;
    await eventually(() => hertzOf(detail.updates().at(-1))).toBeNull();
    await summary.watch({});
    expect(hertzOf(summary.updates().at(-1))).toBeNull();
  });

  test('a bad watch is told why, and harms nothing', async () => {
    const { socket, watch } = await connect();
    socket.emit('watch');
    socket.emit('watch', null, 'no function');
    const details = Array.from({ length: MAX_WATCHED_DETAILS + 1 }, () => randomUUID());
    expect((await watch({ details })).error.message).toBe(`details must have at most ${MAX_WATCHED_DETAILS} items.`);
    expect((await watch({ summaries: [7] })).error.message).toBe('summaries.0 must be text.');
    expect(await watch({ details: details.slice(1) })).toEqual({ error: null });
  });
});

describe('a client that stops reading', () => {
  async function stalledClient() {
    const client = await connect();
    const { ws } = client.socket.io.engine.transport;
    ws.pause();
    onTestFinished(() => ws.terminate());
    return { ...client, resume: () => ws.resume() };
  }

  test('is dropped, while one that reads gets everything', async () => {
    const [stalled, reader] = [await stalledClient(), await connect()];
    const alarm = { siteId: randomUUID(), label: 'x'.repeat(1_000_000) };
    for (let sent = 1; sent <= 30; sent++) {
      app.events().emit('alarm.changed', alarm);
      await reader.watch({});
    }
    stalled.resume();
    expect(await stalled.ended).toMatch(/^transport/);
    expect(stalled.heard('alarm.changed').length).toBeLessThan(30);
    expect(reader.heard('alarm.changed')).toHaveLength(30);
  });

  test('does not hold up a stop, after which the others know to reconnect', { timeout: 20_000 }, async () => {
    const [, reader] = [await stalledClient(), await connect()];
    await app.restart();
    expect(await reader.ended).toMatch(/^transport/);
  });
});
