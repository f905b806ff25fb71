import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { GenDeckError, messageOf } from '@/lib/errors';
import type { DataFolder } from '../../data-folder';
import { chooseAccount } from './account';
import { chooseAddress, clusterIn, urlOf } from './address';
import { prepareCluster } from './cluster';
import { type Postmaster, type PostmasterPlan, startPostmaster } from './postmaster';
import { findPrograms } from './programs';

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 10_000;
const SETTINGS = {
  shared_buffers: '64MB',
  max_connections: '100',
  max_wal_size: '512MB',
  // Parallel queries and JIT cost a small machine more than they give, and a container has little /dev/shm.
  max_parallel_workers_per_gather: '0',
  jit: 'off',
  timezone: 'UTC',
  log_line_prefix: '',
  // An error's detail repeats the row at fault, which may hold a secret.
  log_error_verbosity: 'terse',
};

export interface EmbeddedDatabase {
  url: string;
  stop(): Promise<void>;
}

/** Starts the server again whenever it ends. Gives the function that stops it for good. */
function keepRunning(first: Postmaster, plan: PostmasterPlan) {
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopped = once(signal, 'abort');

  async function restart() {
    for (let delayMs = FIRST_RETRY_MS; !signal.aborted; delayMs = Math.min(delayMs * 2, LONGEST_RETRY_MS)) {
      try {
        await sleep(delayMs, undefined, { signal });
        const next = await startPostmaster(plan, signal);
        plan.log.info('The embedded database is running again.');
        return next;
      } catch (error) {
        if (!signal.aborted) plan.log.error(`The embedded database does not start yet: ${messageOf(error)}`);
      }
    }
    return undefined;
  }

  async function watch() {
    for (let current: Postmaster | undefined = first; current; current = await restart()) {
      await Promise.race([current.exited, stopped]);
      if (signal.aborted) return current.stop();
      plan.log.error('The embedded database has stopped. Starting it again.');
    }
  }

  const watching = watch();
  return () => {
    stopping.abort();
    return watching;
  };
}

/** Runs a PostgreSQL of our own in the data folder, making it first if need be. `signal` gives up on the start. */
export async function startEmbedded(folder: DataFolder, log: Logger, signal?: AbortSignal): Promise<EmbeddedDatabase> {
  const cluster = clusterIn(folder.path);
  try {
    const account = await chooseAccount(cluster);
    const programs = await findPrograms(folder.path, account);
    const password = await prepareCluster(cluster, programs, account);
    const { host, port, settings } = await chooseAddress(folder);
    const plan = { cluster, programs, account, port, settings: { ...SETTINGS, ...settings }, log };
    const stop = keepRunning(await startPostmaster(plan, signal), plan);
    return { url: urlOf(host, port, password), stop };
  } catch (cause) {
    if (cause instanceof GenDeckError) throw cause;
    const reason = (cause as { stderr?: string }).stderr?.trim() || messageOf(cause);
    throw new GenDeckError('database_start', `The embedded database in ${cluster} cannot start: ${reason}`, { cause });
  }
}
