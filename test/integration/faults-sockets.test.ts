import { pino } from 'pino';
import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';
import { startAuth } from '@/server/auth';
import { connectDb } from '@/server/db/client';
import { createEventBus } from '@/server/events';
import { createHttpHandler } from '@/server/http/handler';
import { startLive } from '@/server/live';
import { startWorker } from '@/server/worker';
import { eventually } from '../support/control';
import { createTestDatabase } from '../support/database';
import { startRelay } from '../support/relay';
import { startTestServer } from '../support/test-server';

const MINUTE_MS = 60_000;

test('open sockets outlast rechecks that the database cannot answer, and are checked when it can', async () => {
  const database = await createTestDatabase();
  const relay = await startRelay(database.url, 'socket file');
  let aheadMs = 0;
  let failedChecks = 0;
  const app = await startTestServer(async ({ server, settings, pages }) => {
    const [db, log] = [connectDb(relay.url), pino({ level: 'silent' })];
    const context = { db, log, events: createEventBus(), now: () => Date.now() + aheadMs };
    const auth = await startAuth(context, settings);
    const authenticate = (headers) =>
      auth.authenticate(headers).catch((error) => (failedChecks++, Promise.reject(error)));
    const live = startLive(context, { server, auth: { authenticate }, worker: startWorker(context), settings });
    const handle = createHttpHandler({ routes: auth.routes, auth, pages, settings, log });
    return { handle, setupPath: null, stop: () => live.stop().then(() => db.$disconnect()) };
  });
  onTestFinished(async () => {
    await app.stop();
    await relay.stop();
    await database.drop();
  });
  const { cookie } = await app.signIn('viewer');
  const sockets = [{ extraHeaders: { cookie } }, { auth: { token: app.token } }].map((credentials) =>
    io(app.origin, { transports: ['websocket'], reconnection: false, forceNew: true, ...credentials }),
  );
  const connected = () => sockets.map((socket) => socket.connected);
  await eventually(() => !connected().includes(false));

  await relay.cut();
  aheadMs += 3 * MINUTE_MS;
  await eventually(() => failedChecks >= 2);
  await Promise.all(sockets.map((socket) => socket.emitWithAck('watch', {})));
  expect(connected()).toEqual([true, true]);

  await database.db.session.deleteMany();
  await relay.open();
  aheadMs += MINUTE_MS;
  await eventually(() => connected().includes(false));
  expect(connected()).toEqual([false, true]);
});
