import type { Server as HttpServer } from 'node:http';
import { Server } from 'socket.io';
import { z } from 'zod';
import { id, type Problem } from '@/lib/api/common';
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
import { dropWhenBehind, watchUpgrades } from './connections';
import { createDeviceFeed } from './device-feed';
import { encode } from './message';
import { Outbound } from './outbound';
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
  const outbound = new Outbound();
  const stopStorageFeed = feedStorage(io, outbound, context);
  const feed = createDeviceFeed(outbound, worker, events);
  const bulletin = new Bulletin(io, outbound);
  const destroyUpgraded = watchUpgrades(server);
  io.engine.on('connection', dropWhenBehind);

  function pulseTo(clients: Iterable<Client>) {
    const message = encode('pulse', new Date(now()).toISOString());
    for (const client of clients) outbound.send(client, message);
  }

  function onWatch(client: Client, ...[wanted, done]: Parameters<ClientEvents['watch']>) {
    // Older news must not follow the answer.
    bulletin.flush();
    let problem: Problem | null = null;
    try {
      feed.watch(client, parseInput(watchSchema, wanted, 'A watch'));
    } catch (error) {
      const { code, message } = explain(error, log);
      problem = { code, message };
    }
    outbound.flush(client);
    if (typeof done === 'function') done({ error: problem });
  }

  io.on('connection', (client) => {
    client.on('watch', (wanted, done) => onWatch(client, wanted, done));
    client.on('disconnect', () => feed.unwatch(client));
    pulseTo([client]);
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
    pulseTo(io.sockets.sockets.values());
    recheckDue();
  }, PULSE_MS);

  return {
    routes: [],
    // Not `io.close()`: that would close the HTTP server, which is not ours, and wait for it.
    stop() {
      stopped = true;
      clearInterval(pulse);
      stopStorageFeed();
      outbound.flushAll();
      io.engine.close();
      destroyUpgraded();
      return Promise.resolve();
    },
  };
}
