import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { converse, type Bus } from './converse';
import { mbap, type Framing } from './framing';

export const LOOPBACK = '127.0.0.1';

/** What a controller's network port puts up with. Left out means no limit. */
export interface PortLimits {
  maxConnections?: number;
  idleMs?: number;
  /** Half a request is thrown away after this long. */
  partialRequestMs?: number;
}

interface ServerOptions extends Bus {
  /** 0 takes a free one. */
  port: number;
  /** Loopback if left out. */
  host?: string;
  limits?: PortLimits;
  framing?: Framing;
}

interface ModbusServer {
  port: number;
  close(): Promise<void>;
}

/** Serves Modbus on a TCP port. Rejects if the port is taken. */
export async function serveModbus(options: ServerOptions): Promise<ModbusServer> {
  const { host = LOOPBACK, limits = {}, framing = mbap } = options;
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
    socket.on('error', () => socket.destroy());
    if (limits.idleMs) socket.setTimeout(limits.idleMs, () => socket.destroy());
    converse(socket, options, { quietMs: limits.partialRequestMs, ...framing });
  });
  if (limits.maxConnections) server.maxConnections = limits.maxConnections;
  await once(server.listen(options.port, host), 'listening');
  server.on('error', options.onError);

  return {
    port: (server.address() as AddressInfo).port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
