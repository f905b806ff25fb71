import type { Server as HttpServer } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Client } from './types';

/** Several times the answer to the largest `watch`. */
const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;

interface Packet {
  data?: string;
  options: { wsPreEncodedFrame?: Buffer[] };
}

/** Messages wait in the connection until the client has taken the ones before. */
export function dropWhenBehind(conn: Client['conn']): void {
  let backlogBytes = 0;
  conn.on('flush', () => (backlogBytes = 0));
  conn.on('packetCreate', ({ data, options }: Packet) => {
    backlogBytes += (data ?? options.wsPreEncodedFrame?.[0])?.length ?? 0;
    // Not at once, since we are in the middle of a send.
    if (backlogBytes > MAX_BACKLOG_BYTES) process.nextTick(() => conn.close(true));
  });
}

/** The HTTP server lets go of an upgraded connection, yet waits for it when it closes. Gives what destroys them all. */
export function watchUpgrades(server: HttpServer): () => void {
  const sockets = new Set<Duplex>();
  server.on('upgrade', (_, socket: Duplex) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  return () => sockets.forEach((socket) => socket.destroy());
}
