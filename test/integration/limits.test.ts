import { once } from 'node:events';
import { get } from 'node:http';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';
import { startAuth } from '@/server/auth';
import { createEventBus } from '@/server/events';
import { csvResponse } from '@/server/http/csv';
import { createHttpHandler } from '@/server/http/handler';
import { LIMITS } from '@/server/http/limits';
import { route } from '@/server/http/route';
import { limitSockets } from '@/server/http/socket-limits';
import { guardSockets } from '@/server/live/access';
import { eventually } from '../support/control';
import { callerOf, startTestServer } from '../support/test-server';

/** With an export that has no end, and sockets that answer a `watch`. */
async function startLimited(limits, socketLimits?) {
  const exports = { batches: 0, open: 0 };
  function* endless() {
    exports.open++;
    try {
      for (; ; exports.batches++) yield [['x'.repeat(100_000)]];
    } finally {
      exports.open--;
    }
  }
  const spec = { method: 'GET', summary: 'Export', permission: 'view' } as const;
  const app = await startTestServer(async ({ server, db, settings, log, pages }) => {
    const context = { db, log, events: createEventBus(), now: Date.now };
    const auth = await startAuth(context, settings);
    const routes = [
      ...auth.routes,
      route({ ...spec, path: '/endless/export' }, () => csvResponse('a.csv', ['x'], endless())),
      route({ ...spec, path: '/short/export' }, () => csvResponse('a.csv', ['x'], [])),
    ];
    const sockets = new Server(server);
    guardSockets(sockets, context, auth);
    limitSockets(sockets, socketLimits);
    sockets.on('connection', (client) => client.on('watch', (_, done) => done({ error: null })));
    const handle = createHttpHandler({ routes, auth, pages, settings, log, limits: { ...LIMITS, ...limits } });
    return { handle, setupPath: null, stop: async () => void sockets.engine.close() };
  });
  onTestFinished(() => app.stop());
  return Object.assign(app, { exports });
}

async function statusesOf(count: number, call) {
  const statuses = [];
  while (statuses.length < count) statuses.push((await call()).status);
  return statuses;
}

test('a caller over its rate is told how long to wait, and holds up nobody else', async () => {
  const rate = { count: 3, seconds: 600 };
  const app = await startLimited({ requests: rate, anonymousRequests: rate });
  const viewer = await app.signIn('viewer');
  expect(await statusesOf(4, () => viewer.api('GET', '/me'))).toEqual([200, 200, 200, 429]);
  const { body, headers } = await viewer.api('GET', '/me');
  expect(body.error).toEqual({ code: 'too_many_requests', message: 'Too many requests: the limit is 3 in 600 s.' });
  expect(Number(headers.get('retry-after'))).toBeGreaterThan(500);
  expect(await statusesOf(3, () => callerOf(app.origin).api('GET', '/me'))).toEqual([401, 401, 429]);
  expect((await app.api('GET', '/me')).status).toBe(200);
});

test('exports have a tighter rate, which ends with its time', async () => {
  const app = await startLimited({ heavyRequests: { count: 2, seconds: 2 } });
  const download = () => app.api('GET', '/short/export');
  await eventually(async () => (await download()).status === 429);
  expect((await app.api('GET', '/me')).status).toBe(200);
  await eventually(async () => (await download()).status === 200);
});

test('refused changes cannot flood the audit log', async () => {
  const app = await startLimited({ refusals: { count: 2, seconds: 600 } });
  const viewer = await app.signIn('viewer');
  expect(await statusesOf(4, () => viewer.api('POST', '/users', {}))).toEqual([403, 403, 429, 429]);
  expect(await app.db.auditEntry.count({ where: { action: 'request.refuse' } })).toBe(2);
  expect((await viewer.api('GET', '/me')).status).toBe(200);
});

test('an export that is not read stops being made, holds its place, and is then cut off', async () => {
  const app = await startLimited({ heavyAtOnce: 1, stalledMs: 2000 });
  const request = get(`${app.origin}/api/v1/endless/export`, { headers: { authorization: `Bearer ${app.token}` } });
  onTestFinished(() => void request.destroy());
  const [response] = await once(request, 'response');
  response.on('error', () => {});
  expect((await app.api('GET', '/short/export')).body.error.message).toContain('1 at once');

  await eventually(() => app.exports.open === 0);
  // As much as the system's socket buffers hold.
  expect(app.exports.batches).toBeLessThan(500);
  expect((await app.api('GET', '/short/export')).status).toBe(200);
});

test('a user’s sockets and a socket’s messages are limited', async () => {
  const app = await startLimited({}, { perUser: 1, messages: { count: 1, seconds: 600 } });
  function connect() {
    const socket = io(app.origin, { auth: { token: app.token }, transports: ['websocket'], forceNew: true });
    onTestFinished(() => void socket.close());
    return socket;
  }
  const first = connect();
  expect(await first.emitWithAck('watch', {})).toEqual({ error: null });
  expect((await first.emitWithAck('watch', {})).error.code).toBe('too_many_requests');
  const refusal = await new Promise((resolve) => connect().on('connect_error', resolve));
  expect(refusal.data.code).toBe('too_many_sockets');
});
