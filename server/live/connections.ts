import type { Server as HttpServer, IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { rightOfWay } from '../right-of-way';
import type { Client } from './types';

type Connection = Client['conn'];

/** Several times the answer to the largest `watch`. */
const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;
const GATHER_MS = 10;
/** For a command or an alarm that has the right of way. What waits here may be an alarm too. */
const MOST_WAITS = 6;

/** Messages wait in the connection until the client has taken the ones before. */
function dropWhenBehind(conn: Connection): void {
  let backlogBytes = 0;
  conn.on('flush', () => (backlogBytes = 0));
  conn.on('packetCreate', ({ data }: { data?: string }) => {
    backlogBytes += data?.length ?? 0;
    // Not at once, since we are in the middle of a send.
    if (backlogBytes > MAX_BACKLOG_BYTES) process.nextTick(() => conn.close(true));
  });
}

/** Looks after the bytes under the clients' messages. */
export function watchConnections(server: HttpServer) {
  /** With the session that each was upgraded from, if it began with long polling. */
  const webSockets = new Map<Duplex, string | null>();
  server.on('upgrade', ({ url = '' }: IncomingMessage, socket: Duplex) => {
    webSockets.set(socket, new URLSearchParams(url.split('?')[1]).get('sid'));
    socket.once('close', () => webSockets.delete(socket));
  });

  /** Left alone, socket.io makes a system call for each message, and with many clients that is most of the work. */
  function writeTogether(conn: Connection): void {
    // Only the first transport carries it.
    const session = conn.transport.sid;
    let socket: Duplex | undefined;
    conn.on('packetCreate', () => {
      const { transport, request } = conn;
      if (transport.name !== 'websocket' || !transport.writable) return;
      socket ??= [...webSockets].findLast(([each, sid]) => each === request.socket || sid === session)?.[0];
      // As while a write is under way: packets wait until the transport says that it is ready.
      transport.writable = false;
      let waits = 0;
      const timer = setTimeout(() => {
        if (rightOfWay.isTaken && ++waits < MOST_WAITS) return void timer.refresh();
        transport.writable = true;
        socket?.cork();
        transport.emit('ready');
        socket?.uncork();
      }, GATHER_MS);
    });
  }

  return {
    /** Call it at the handshake, before any upgrade. */
    admit: (conn: Connection): void => {
      dropWhenBehind(conn);
      writeTogether(conn);
    },
    /** The HTTP server lets go of an upgraded connection, yet waits for it when it closes. */
    destroyAll(): void {
      for (const socket of webSockets.keys()) socket.destroy();
    },
  };
}
