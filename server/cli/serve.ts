import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { takeSeat } from '../cluster/seat';
import { claimDataFolder } from '../data-folder';
import { startEmbedded } from '../db/embedded';
import { migrate } from '../db/migrate';
import { createLog } from '../log';
import { readSettings, type ServeFlags, type Settings } from '../settings';
import { stopOnUncaught } from '../uncaught';
import { tuneEngine } from './engine-flags';
import { listen } from './listener';

/** One part that hangs must not keep the database from being shut down. */
const STOP_PATIENCE_MS = 45_000;

type Stop = () => Promise<void>;

/** For work that leaves nothing behind if the process ends under it. */
async function unlessAborted<T>(work: Promise<T>, signal: AbortSignal) {
  await Promise.race([work, signal.aborted || once(signal, 'abort')]);
  signal.throwIfAborted();
  return work;
}

async function stopInReverse(stops: Stop[], log: Logger) {
  const overdue = async () => {
    await sleep(STOP_PATIENCE_MS);
    throw new Error(`It took more than ${STOP_PATIENCE_MS / 1000} s.`);
  };
  for (const stop of stops.toReversed()) {
    await Promise.race([stop(), overdue()]).catch((error: unknown) => {
      log.error({ err: error }, 'A part did not stop cleanly');
      process.exitCode = 1;
    });
  }
}

function announce(
  { demo, dataDir, databaseUrl, publicUrl, cluster }: Settings,
  origin: string,
  setupPath: string | null,
) {
  const lines = [
    `GenDeck is running at ${origin}`,
    cluster?.role === 'worker' && `It is the worker ${cluster.workerName}, and answers only /healthz and /metrics.`,
    publicUrl && `Its public address is ${publicUrl}`,
    demo && 'This is the demo: its sites are simulated.',
    demo && process.env.DATABASE_URL && 'The demo has a database of its own, and leaves DATABASE_URL alone.',
    databaseUrl ? 'Its data is in the database that DATABASE_URL names.' : `Its data is in ${dataDir}`,
    setupPath && `\nCreate the administrator with this one-time link:\n${publicUrl ?? origin}${setupPath}`,
  ];
  console.log(lines.filter(Boolean).join('\n'));
}

/** Gives the address of the database. Processes with a role do not claim the folder, and may share it. */
async function openDataFolder(settings: Settings, log: Logger, signal: AbortSignal, stops: Stop[]) {
  const folder = await claimDataFolder(settings.dataDir);
  stops.push(() => folder.release());
  if (settings.databaseUrl) return settings.databaseUrl;
  const embedded = await startEmbedded(folder, log, signal);
  stops.push(() => embedded.stop());
  return embedded.url;
}

function warnOfWhatIsNotShared({ secretKey, publicUrl, dataDir }: Settings, log: Logger) {
  if (!secretKey) log.warn(`Without GENDECK_SECRET_KEY, every process needs the same secret.key in ${dataDir}`);
  if (!publicUrl) log.warn('Without --public-url, the links in notifications lead to no web process');
}

/** Runs GenDeck until `asked` aborts, then stops whatever has been started by then. */
export async function serveCommand(flags: ServeFlags, asked: AbortSignal): Promise<void> {
  tuneEngine();
  const requested = readSettings(flags, process.env);
  const log = createLog(requested.logLevel);
  const signal = stopOnUncaught(log, asked);
  const listener = await listen(requested);
  const settings = { ...requested, port: listener.port };
  const stops: Stop[] = [];

  try {
    const url = settings.cluster?.databaseUrl ?? (await openDataFolder(settings, log, signal, stops));
    log.debug({ applied: await unlessAborted(migrate(url), signal) }, 'The database is up to date');
    const ousted = new AbortController();
    if (settings.databaseUrl) {
      const seat = await takeSeat(url, !settings.cluster, log, (error) => ousted.abort(error));
      stops.push(() => seat.release());
    }
    if (settings.cluster) warnOfWhatIsNotShared(settings, log);

    // These take a second to load, which a start that is bound to fail need not wait for.
    const [{ connectDb }, next, { startApp }] = await Promise.all([
      import('../db/client'),
      settings.cluster?.role === 'worker' ? null : import('../pages'),
      import('../app'),
    ]);
    const db = connectDb(url);
    stops.push(() => db.$disconnect());
    const pages = next ? await unlessAborted(next.preparePages(settings, log), signal) : () => {};
    // A web process sees nothing that would have to wait.
    const spoolDir = settings.cluster?.role === 'web' ? undefined : join(settings.dataDir, 'spool');
    const app = await startApp({ server: listener.server, db, settings, log, pages, spoolDir });
    stops.push(() => app.stop());
    signal.throwIfAborted();

    listener.serve(app.handle);
    announce(settings, listener.origin, app.setupPath);
    const ended = AbortSignal.any([signal, ousted.signal]);
    if (!ended.aborted) await once(ended, 'abort');
    ousted.signal.throwIfAborted();
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    listener.close();
    await stopInReverse(stops, log);
  }
}
