import { existsSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import next from 'next';
import type { Logger } from 'pino';
import { GenDeckError } from '@/lib/errors';
import { withAsyncContext } from './async-context';
import { packageRoot } from './package-root';
import type { Settings } from './settings';

/** Next may go on rendering for a client that has left. */
const WINDS_DOWN_MS = 1000;

/** Serves the pages that `next build` made, and their assets. */
export async function preparePages({ port }: Settings, log: Logger): Promise<RequestListener> {
  if (!existsSync(join(packageRoot, '.next', 'BUILD_ID'))) {
    throw new GenDeckError('not_built', `The pages are not built. Run "npm run build" in ${packageRoot}.`);
  }
  // Next takes over the WebSocket upgrades of the server that it is given. Ours are socket.io's, so it gets a spare.
  const app = next({ dir: packageRoot, dev: false, port, httpServer: createServer() });
  await withAsyncContext(() => app.prepare());
  const handle = app.getRequestHandler();
  return (request, response) => {
    // Next would let a proxy keep a page for a year, naming scripts that an upgrade has replaced.
    if (!request.url?.startsWith('/_next/static/') && !response.hasHeader('cache-control')) {
      response.setHeader('cache-control', 'no-cache');
    }
    void withAsyncContext(async () => {
      await handle(request, response).catch((error: unknown) => {
        log.error({ err: error }, 'A page failed');
        if (!response.headersSent) response.statusCode = 500;
        response.end();
      });
      await finished(response).catch(() => undefined);
      await sleep(WINDS_DOWN_MS, undefined, { ref: false });
    });
  };
}
