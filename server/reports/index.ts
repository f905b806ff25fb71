import { setTimeout as sleep } from 'node:timers/promises';
import { type Capability, type Context, leads } from '../context';
import { sendDueReports } from './mailing';
import { reportRoutes } from './routes';

const CHECK_EVERY_MS = 5 * 60_000;

export function startReports(context: Context): Capability {
  const stopping = new AbortController();
  const { signal } = stopping;

  async function keepSending() {
    while (!signal.aborted) {
      if (leads(context))
        await sendDueReports(context, signal).catch((error: unknown) =>
          context.log.warn({ err: error }, 'Could not look for monthly reports that are due'),
        );
      await sleep(CHECK_EVERY_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  const sending = keepSending();
  return {
    routes: reportRoutes(context),
    async stop() {
      stopping.abort();
      await sending;
    },
  };
}
