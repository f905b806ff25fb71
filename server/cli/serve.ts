import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Logger, pino } from 'pino';
import { claimDataFolder } from '../data-folder';
import { startEmbedded } from '../db/embedded';
import { migrate } from '../db/migrate';
import { readSettings, type ServeFlags, type Settings } from '../settings';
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

function announce({ demo, dataDir, databaseUrl, publicUrl }: Settings, origin: string, setupPath: string | null) {
  const lines = [
    `GenDeck is running at ${origin}`,
    publicUrl && `Its public address is ${publicUrl}`,
    demo && 'This is the demo: its sites are simulated.',
    demo && process.env.DATABASE_URL && 'The demo has a database of its own, and leaves DATABASE_URL alone.',
    databaseUrl ? 'Its data is in the database that DATABASE_URL names.' : `Its data is in ${dataDir}`,
    setupPath && `\nCreate the administrator with this one-time link:\n${publicUrl ?? origin}${setupPath}`,
  ];
  console.log(lines.filter(Boolean).join('\n'));
}

/** Runs GenDeck until `signal` aborts, then stops whatever has been started by then. */
export async function serveCommand(flags: ServeFlags, signal: AbortSignal): Promise<void> {
  const requested = readSettings(flags, process.env);
  const log = pino({ level: requested.logLevel, base: null, timestamp: pino.stdTimeFunctions.isoTime }, process.stdout);
  const listener = await listen(requested);
  const settings = { ...requested, port: listener.port };
  const stops: Stop[] = [];

  try {
    const folder = await claimDataFolder(settings.dataDir);
    stops.push(() => folder.release());
    let url = settings.databaseUrl;
    if (!url) {
      const embedded = await startEmbedded(folder, log, signal);
      stops.push(() => embedded.stop());
      url = embedded.url;
    }
    log.debug({ applied: await unlessAborted(migrate(url), signal) }, 'The database is up to date');

    // These take a second to load, which a start that is bound to fail need not wait for.
    const [{ connectDb }, { preparePages }, { startApp }] = await Promise.all([
      import('../db/client'),
      import('../pages'),
      import('../app'),
    ]);
    const db = connectDb(url);
    stops.push(() => db.$disconnect());
    const pages = await unlessAborted(preparePages(settings, log), signal);
    const app = await startApp({ server: listener.server, db, settings, log, pages });
    stops.push(() => app.stop());
    signal.throwIfAborted();

    listener.serve(app.handle);
    announce(settings, listener.origin, app.setupPath);
    await once(signal, 'abort');
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    listener.close();
    await stopInReverse(stops, log);
  }
}
