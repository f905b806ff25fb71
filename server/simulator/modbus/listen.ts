import { addressOf, type Link, type SerialLink, type SocketLink } from '@/lib/api/link';
import { GenDeckError, messageOf } from '@/lib/errors';
import { converse, type Bus } from './converse';
import { mbap } from './framing';
import { rtu } from './rtu';
import { serveModbus, type PortLimits } from './server';

export interface Listener<Kind extends Link = Link> {
  /** With the port that it got, if it asked for any free one. */
  link: Kind;
  close(): Promise<void>;
}

const CHECK_PORT_EVERY_MS = 1000;

const REASONS: Partial<Record<string, string>> = {
  EADDRINUSE: 'the port is already in use. Choose another, or 0 for any free one',
  EACCES: 'this user may not use the port. Choose one above 1023',
  EADDRNOTAVAIL: 'it is not an address of this machine',
};

/** `limits` are those of a controller's own network port, so RTU, which passes through a device server, has none. */
export async function listenOnSocket(link: SocketLink, bus: Bus, limits?: PortLimits): Promise<Listener<SocketLink>> {
  const { host, port } = link;
  const protocol = link.type === 'tcp' ? { framing: mbap, limits } : { framing: rtu };
  const server = await serveModbus({ ...bus, host, port, ...protocol }).catch((cause: NodeJS.ErrnoException) => {
    const reason = REASONS[cause.code ?? ''] ?? cause.message;
    throw new GenDeckError('cannot_listen', `Cannot listen on ${addressOf(link)}: ${reason}.`, { cause });
  });
  return { link: { ...link, port: server.port }, close: () => server.close() };
}

/** A port that goes away is reported to `bus.onError`. */
export async function listenOnSerial(link: SerialLink, bus: Bus): Promise<Listener<SerialLink>> {
  // A native module, which nothing else here should have to load.
  const { SerialPort } = await import('serialport');
  const { path, baudRate, parity, stopBits } = link;
  const port = new SerialPort({ path, baudRate, parity, stopBits, autoOpen: false });
  await new Promise<void>((resolve, reject) =>
    port.open((cause) => {
      if (!cause) return resolve();
      const reason = messageOf(cause).replace(/^Error:? |, cannot open .*/g, '');
      reject(new GenDeckError('cannot_listen', `Cannot open ${path}: ${reason}.`, { cause }));
    }),
  );
  const lost = () => bus.onError(new GenDeckError('port_lost', `The serial port ${path} has gone away.`));
  port.on('error', lost).on('close', lost);
  // If the port hangs up between two reads, the library reads nothing for ever and says so to nobody. A drain fails.
  const checking = setInterval(() => port.drain((error) => error && lost()), CHECK_PORT_EVERY_MS);
  converse(port, bus, rtu);
  function close() {
    clearInterval(checking);
    return new Promise<void>((resolve) => port.off('close', lost).close(() => resolve()));
  }
  return { link, close };
}
