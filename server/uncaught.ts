import type { Logger } from 'pino';

/** A peer that hangs up spoils nothing of ours, and must not be able to stop the server. */
const HANG_UPS = ['ECONNRESET', 'EPIPE'];

/**
 * Gives a signal that also aborts on an uncaught exception. Next would only print it, and leave a tracker or a poller
 * half updated while all looks well. A rejection that nobody awaits has unwound in order, so it is only logged.
 */
export function stopOnUncaught(log: Logger, signal: AbortSignal): AbortSignal {
  const stopping = new AbortController();
  if (signal.aborted) stopping.abort();
  signal.addEventListener('abort', () => stopping.abort());
  process.on('unhandledRejection', (err) => log.error({ err }, 'A failure was not handled'));
  process.on('uncaughtException', (err: NodeJS.ErrnoException | undefined) => {
    if (HANG_UPS.includes(err?.code ?? '')) return log.warn({ err }, 'A connection was lost');
    log.fatal({ err }, 'An exception was not caught: storing what is in hand, and stopping');
    process.exitCode = 1;
    stopping.abort();
  });
  return stopping.signal;
}
