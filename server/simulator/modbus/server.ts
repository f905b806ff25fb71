import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { mbap, type Framing } from './framing';
import { answer } from './pdu';
import type { ModbusUnit } from './unit';

export const LOOPBACK = '127.0.0.1';

/** What a controller's network port puts up with. Left out means no limit. */
export interface PortLimits {
  maxConnections?: number;
  idleMs?: number;
  /** Half a request is thrown away after this long. */
  partialRequestMs?: number;
}

export interface ServerOptions {
  /** 0 takes a free one. */
  port: number;
  /** Asked at each request. A unit id with no unit gets no answer. */
  unitAt: (unitId: number) => ModbusUnit | undefined;
  /** A fault in the simulation itself. The connection that met it is dropped. */
  onError: (error: unknown) => void;
  limits?: PortLimits;
  framing?: Framing;
}

export interface ModbusServer {
  port: number;
  close(): Promise<void>;
}

function converse(socket: Socket, { unitAt, onError, limits = {}, framing = mbap }: ServerOptions): void {
  const nothing = Buffer.alloc(0);
  let pending: Buffer = nothing;
  let discardTimer: NodeJS.Timeout | undefined;

  function answerPending(): void {
    for (let request = framing(pending); request !== 'incomplete'; request = framing(pending)) {
      if (request === 'garbage') return void socket.destroy();
      pending = pending.subarray(request.length);
      const unit = unitAt(request.unitId);
      // A client that asks without reading must not fill our memory with replies.
      if (unit && !socket.write(request.frameReply(answer(unit, request.pdu)))) socket.pause();
    }
    if (pending.length > 0 && limits.partialRequestMs) {
      discardTimer = setTimeout(() => (pending = nothing), limits.partialRequestMs);
    }
  }

  socket.on('data', (chunk) => {
    clearTimeout(discardTimer);
    pending = pending.length > 0 ? Buffer.concat([pending, chunk]) : chunk;
    try {
      answerPending();
    } catch (error) {
      onError(error);
      socket.destroy();
    }
  });
  socket.on('drain', () => socket.resume());
  socket.on('close', () => clearTimeout(discardTimer));
  socket.on('error', () => socket.destroy());
  if (limits.idleMs) socket.setTimeout(limits.idleMs, () => socket.destroy());
}

/** Serves Modbus on a loopback port. Rejects if the port is taken. */
export async function serveModbus(options: ServerOptions): Promise<ModbusServer> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
    converse(socket, options);
  });
  if (options.limits?.maxConnections) server.maxConnections = options.limits.maxConnections;
  await once(server.listen(options.port, LOOPBACK), 'listening');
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
