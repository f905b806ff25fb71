import { expect, onTestFinished, test } from 'vitest';
import { startAuth } from '@/server/auth';
import { connectDb } from '@/server/db/client';
import { createEventBus } from '@/server/events';
import { createHttpHandler } from '@/server/http/handler';
import { createTestDatabase } from '../support/database';
import { startRelay } from '../support/relay';
import { callerOf, startTestServer } from '../support/test-server';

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
    await relay.stop();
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
