import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { startAuth } from '@/server/auth';
import { connectDb } from '@/server/db/client';
import { createEventBus } from '@/server/events';
import { createHttpHandler } from '@/server/http/handler';
import { createTestDatabase } from '../support/database';
import { callerOf, startTestServer } from '../support/test-server';

/** A way to the database that can be cut, over TCP or, as the embedded one is reached, a socket file. */
async function startRelay(databaseUrl, transport) {
  const { host, port, user, password, database } = new pg.Client(databaseUrl);
  const folder = await mkdtemp(join(tmpdir(), 'gendeck-relay-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const sockets = [];
  const relay = createServer((client) => {
    const server = connect(host.startsWith('/') ? { path: join(host, `.s.PGSQL.${port}`) } : { host, port });
    sockets.push(
      client.on('error', () => {}),
      server.on('error', () => {}),
    );
    client.pipe(server).pipe(client);
  });
  const place = transport === 'tcp' ? { host: '127.0.0.1', port: 0 } : { path: join(folder, '.s.PGSQL.5432') };
  const open = () => once(relay.listen(place), 'listening');
  await open();
  if (transport === 'tcp') place.port = relay.address().port;
  const query = new URLSearchParams({ host: place.host ?? folder, port: place.port ?? 5432, user, password });
  function cut() {
    for (const socket of sockets) socket.destroy();
    return new Promise((closed) => relay.close(closed));
  }
  return { url: `postgresql://localhost/${database}?${query}`, open, cut };
}

test.each(['tcp', 'socket file'])('a database lost on %s is a 503, signs nobody out, and heals', async (transport) => {
  const database = await createTestDatabase();
  const relay = await startRelay(database.url, transport);
  const db = connectDb(relay.url);
  const app = await startTestServer(async ({ settings, log, pages }) => {
    const auth = await startAuth({ db, log, events: createEventBus(), now: Date.now }, settings);
    const handle = createHttpHandler({ routes: auth.routes, auth, pages, settings, log });
    return { handle, setupPath: null, stop: () => db.$disconnect() };
  });
  onTestFinished(async () => {
    await app.stop();
    await relay.cut();
    await database.drop();
  });
  const viewer = await app.signIn('viewer');
  const { email, password } = app.admin;

  await relay.cut();
  for (const answer of [
    await app.api('GET', '/users'),
    await app.api('DELETE', `/users/${viewer.user.id}`),
    await viewer.api('GET', '/me'),
    await callerOf(app.origin).api('POST', '/session', { email, password }),
  ]) {
    expect([answer.status, answer.body.error.code]).toEqual([503, 'database_unavailable']);
  }
  expect((await fetch(app.origin, { headers: { cookie: viewer.cookie } })).status).toBe(503);

  await relay.open();
  expect((await viewer.api('GET', '/me')).status).toBe(200);
});
