import { connect, isIP, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { addressOf, type Link, type SocketLink } from '@/lib/api/link';
import { connectionClosed, connectionRefused, hostNotFound, hostSilent } from './failures';
import { openSerial } from './serial';

/** A name lookup and a lost first packet take longer than any reply. */
const SHORTEST_CONNECT_TIMEOUT_MS = 2000;

/** Every socket reads into this, and what came is copied out at once. Node's own way allocates 64 KB a read. */
const INBOX = Buffer.alloc(4096);

/** Opens the link's byte stream. */
export const openTransport = (link: Link, timeoutMs: number, signal: AbortSignal): Promise<Duplex> =>
  link.type === 'serial' ? openSerial(link) : openSocket(link, timeoutMs, signal);

/** An attempt that fails or is aborted is destroyed, so it cannot open later. */
function openSocket(link: SocketLink, timeoutMs: number, signal: AbortSignal): Promise<Duplex> {
  const address = addressOf(link);
  const limitMs = Math.max(timeoutMs, SHORTEST_CONNECT_TIMEOUT_MS);
  return new Promise((resolve, reject) => {
    const callback = (length: number) => (socket.emit('data', Buffer.from(INBOX.subarray(0, length))), true);
    const socket: Socket = connect({
      host: link.host,
      port: link.port,
      noDelay: true,
      onread: { buffer: INBOX, callback },
    });
    let hostFound = isIP(link.host) !== 0;

    const settle = () => {
      clearTimeout(deadline);
      signal.removeEventListener('abort', abort);
    };
    const fail = (error: Error) => {
      settle();
      socket.destroy();
      reject(error);
    };
    const unreached = (detail: string) => fail(hostFound ? hostSilent(address, detail) : hostNotFound(link.host));
    const abort = () => fail(connectionClosed(address));
    const refuse = ({ code }: NodeJS.ErrnoException) => {
      if (code === 'ECONNREFUSED') fail(connectionRefused(address));
      else if (code === 'ECONNRESET') abort();
      else unreached(code ?? 'network error');
    };
    const deadline = setTimeout(unreached, limitMs, `waited ${limitMs} ms`);

    signal.addEventListener('abort', abort);
    socket.on('lookup', (error) => (hostFound ||= !error));
    socket.on('error', refuse);
    socket.once('connect', () => {
      settle();
      resolve(socket);
    });
  });
}
