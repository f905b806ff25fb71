import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { GenDeckError, messageOf } from '@/lib/errors';
import type { Settings } from '../settings';

const CLOSE_GRACE_MS = 2000;
const WILDCARDS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

const unavailable =
  (code: string, message: string): RequestListener =>
  (request, response) => {
    const isPage = request.headers.accept?.includes('text/html');
    response.writeHead(503, {
      'content-type': isPage ? 'text/plain; charset=utf-8' : 'application/json',
      'cache-control': 'no-store',
      'retry-after': '2',
      connection: 'close',
      ...(isPage && { refresh: '2' }),
    });
    response.end(isPage ? message : JSON.stringify({ error: { code, message } }));
  };

function explain(cause: unknown, { host, port }: Settings) {
  const { code } = cause as NodeJS.ErrnoException;
  let message = `Cannot listen on ${host} (${messageOf(cause)}). Give --host an address of this machine.`;
  if (code === 'EADDRINUSE') message = `Port ${port} on ${host} is already in use. Choose another with --port.`;
  if (code === 'EACCES') message = `This user may not listen on port ${port}. Choose one above 1023 with --port.`;
  return new GenDeckError('cannot_listen', message, { cause });
}

/** Takes the port, and answers 503 until it is given something to serve. */
export async function listen(settings: Settings) {
  let handle = unavailable('starting', 'GenDeck is starting.');
  // socket.io wraps the request listeners that it finds, so this one stays and delegates.
  const server = createServer((request, response) => handle(request, response));
  await once(server.listen(settings.port, settings.host), 'listening').catch((error: unknown) => {
    throw explain(error, settings);
  });
  const { port } = server.address() as AddressInfo;
  const host = WILDCARDS[settings.host] ?? settings.host;

  return {
    server,
    port,
    /** An address that a browser on this machine can open. */
    origin: `http://${isIPv6(host) ? `[${host}]` : host}:${port}`,
    serve(listener: RequestListener) {
      handle = listener;
    },
    /** Takes no more requests, and gives those in hand a moment to finish. */
    close() {
      handle = unavailable('stopping', 'GenDeck is stopping.');
      server.close();
      setTimeout(() => server.closeAllConnections(), CLOSE_GRACE_MS).unref();
    },
  };
}
