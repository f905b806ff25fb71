import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../context';
import type { ClusterSettings } from '../settings';
import { watchStorage } from '../storage-health';
import { Lease } from './lease';
import { startRelay } from './relay';
import { type StartCapabilities, startTenure } from './tenure';

const REJOIN_EVERY_MS = 1000;

const healthOf =
  (lease: Lease): RequestListener =>
  (request, response) => {
    const isHeld = lease.isHeld();
    const [status, body] =
      request.url === '/healthz'
        ? [isHeld ? 200 : 503, { status: isHeld ? 'ok' : 'no_lease' }]
        : [404, { error: { code: 'not_found', message: 'This is a worker. Pages and the API are on a web process.' } }];
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  };

/** Polls its share of the links, under one lease after another. Its port answers only /healthz and /metrics. */
export async function startWorkerRole(
  context: Context,
  settings: ClusterSettings,
  spoolRoot: string | undefined,
  start: StartCapabilities,
) {
  const { log } = context;
  const { databaseUrl, redisUrl, workerName } = settings;
  const relay = await startRelay(context, redisUrl);
  // So that a renewal on a connection that has died fails, and the next is tried.
  const storage = await watchStorage(context);
  const stopping = new AbortController();
  const { signal } = stopping;

  async function join() {
    const lease = await Lease.acquire(context, workerName, signal);
    const ended = once(lease, 'revoked', { signal }).catch(() => undefined);
    const tenure = await startTenure(context, lease, { databaseUrl, relay, workerName, spoolRoot, start }).catch(
      async (error: unknown) => {
        await lease.surrender();
        throw error;
      },
    );
    log.info({ worker: workerName, token: lease.token }, 'Holding a lease');
    const handle = tenure.system.withMetrics(healthOf(lease));
    return { handle, ended, stop: () => tenure.stop().finally(() => lease.surrender()) };
  }

  let current = await join().catch(async (error: unknown) => {
    await Promise.all([relay.stop(), storage.stop()]);
    throw error;
  });

  async function rejoin() {
    while (!signal.aborted) {
      try {
        return void (current = await join());
      } catch (err) {
        if (!signal.aborted) log.warn({ err }, 'Cannot get a new lease yet');
        await sleep(REJOIN_EVERY_MS);
      }
    }
  }

  async function serve() {
    for (await current.ended; !signal.aborted; await current.ended) {
      log.error('The lease was revoked, and other workers may have its links: starting afresh');
      // Its queues leave what they hold in the spool, which is stored under the next lease.
      await current.stop().catch((err: unknown) => log.warn({ err }, 'A lost lease was not wound up cleanly'));
      await rejoin();
    }
  }
  const serving = serve();

  const handle: RequestListener = (request, response) => current.handle(request, response);

  return {
    handle,
    async stop() {
      stopping.abort();
      await serving;
      await current.stop();
      relay.send('replan');
      await Promise.all([relay.stop(), storage.stop()]);
    },
  };
}
