import type { Server as HttpServer } from 'node:http';
import { Server } from 'socket.io';
import { z } from 'zod';
import { id } from '@/lib/api/common';
import { type ClientEvents, MAX_WATCHED_DETAILS, MAX_WATCHED_SUMMARIES, PULSE_MS } from '@/lib/api/events';
import type { Auth } from '../auth';
import type { Capability, Context } from '../context';
import type { EventBus } from '../events';
import { headersOf, isOwnOrigin } from '../http/caller';
import { explain } from '../http/errors';
import { limitSockets } from '../http/socket-limits';
import { parseInput } from '../http/validation';
import type { Settings } from '../settings';
import { feedStorage } from '../storage-health/feed';
import type { Worker } from '../worker/types';
import { guardSockets } from './access';
import { Bulletin } from './bulletin';
import { watchConnections } from './connections';
import { createDeviceFeed } from './device-feed';
import type { Client, LiveServer } from './types';

const MAX_MESSAGE_BYTES = 256 * 1024;

const watchSchema = z.strictObject({
  summaries: z.array(id.toLowerCase()).max(MAX_WATCHED_SUMMARIES).default([]),
  details: z.array(id.toLowerCase()).max(MAX_WATCHED_DETAILS).default([]),
});

interface LiveOptions {
  /** Must have its `request` listener already: socket.io steps in front of those that it finds. */
  server: HttpServer;
  auth: Auth;
  worker: Worker;
  /** Where `poll` and `device.saved` come from, if not from this process's own bus. */
  polls?: EventBus;
  settings: Settings;
}

/** Pushes to each signed-in client what it watches and may see. */
export function startLive(
  context: Context,
  { server, auth, worker, settings, polls = context.events }: LiveOptions,
): Capability {
  const { events, log, now } = context;
  let stopped = false;

  const io: LiveServer = new Server(server, {
    serveClient: false,
    maxHttpBufferSize: MAX_MESSAGE_BYTES,
    connectTimeout: 15_000,
    allowRequest: (request, answer) => {
      const allowed = !stopped && isOwnOrigin(headersOf(request), settings);
      answer(allowed ? null : stopped ? 'stopping' : 'wrong_origin', allowed);
    },
  });
  const recheckDue = guardSockets(io, context, auth);
  limitSockets(io);
  const stopStorageFeed = feedStorage(io, context);
  const feed = createDeviceFeed(io, worker);
  const bulletin = new Bulletin(io);
  const connections = watchConnections(server);
  io.engine.on('connection', connections.admit);

  function onWatch(client: Client, ...[wanted, done]: Parameters<ClientEvents['watch']>) {
    const answer = typeof done === 'function' ? done : undefined;
    // Older news must not follow the answer.
    bulletin.flush();
    try {
      feed.watch(client, parseInput(watchSchema, wanted, 'A watch'));
      answer?.({ error: null });
    } catch (error) {
      const { code, message } = explain(error, log);
      answer?.({ error: { code, message } });
    }
  }

  io.on('connection', (client) => {
    client.on('watch', (wanted, done) => onWatch(client, wanted, done));
    client.on('disconnect', () => feed.unwatch(client));
    client.emit('pulse', new Date(now()).toISOString());
  });

  polls.on('poll', feed.publish);
  polls.on('device.saved', (device) => {
    const snapshot = worker.snapshot(device.id);
    if (snapshot) feed.publish(snapshot);
  });
  events.on('alarm.changed', (alarm) => bulletin.alarm(alarm));
  events.on('command.changed', (command) => bulletin.command(command));
  events.on('invalidated', (invalidation, siteId) => bulletin.invalidate(invalidation, siteId));
  // They come back, are checked again, and fetch everything afresh.
  events.on('missed', () => io.sockets.sockets.forEach((client) => client.conn.close(true)));

  const pulse = setInterval(() => {
    io.emit('pulse', new Date(now()).toISOString());
    recheckDue();
  }, PULSE_MS);

  return {
    routes: [],
    // Not `io.close()`: that would close the HTTP server, which is not ours, and wait for it.
    stop() {
      stopped = true;
      clearInterval(pulse);
      stopStorageFeed();
      io.engine.close();
      connections.destroyAll();
      return Promise.resolve();
    },
  };
}
