import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { pino } from 'pino';
import { GenDeckError, messageOf } from '@/lib/errors';
import { claimDataFolder } from '../data-folder';
import { connectDb, type Db } from '../db/client';
import { startEmbedded } from '../db/embedded';
import { DATABASE_USER } from '../db/embedded/cluster';
import { migrate } from '../db/migrate';
import type { Settings } from '../settings';

type Stops = (() => Promise<void>)[];

/** The address of the embedded database that a running GenDeck has started. */
async function joinEmbedded(cluster: string, stops: Stops) {
  const read = (name: string) =>
    readFile(join(cluster, name), 'utf8').catch((cause: unknown) => {
      const message = `Cannot reach the running GenDeck’s database (${messageOf(cause)}). Run this as the user that runs GenDeck, once it is ready.`;
      throw new GenDeckError('database_unreachable', message, { cause });
    });
  const password = (await read('gendeck-password')).trim();
  const port = (await read('postmaster.pid')).split('\n')[3]?.trim();
  let host = '127.0.0.1';
  if (process.platform !== 'win32') {
    // The folder's own path may be too long for a socket.
    const aliasFolder = await mkdtemp('/tmp/gendeck-');
    stops.push(() => rm(aliasFolder, { recursive: true, force: true }));
    host = join(aliasFolder, 'd');
    await symlink(cluster, host);
  }
  return `postgresql://${DATABASE_USER}:${password}@localhost:${port}/postgres?host=${encodeURIComponent(host)}&sslmode=disable`;
}

async function reachEmbedded(dataDir: string, stops: Stops) {
  const cluster = join(dataDir, 'postgres');
  if (!existsSync(cluster)) {
    throw new GenDeckError(
      'no_database',
      `Found no GenDeck data in ${dataDir}. Give the --data-dir or DATABASE_URL that the server has.`,
    );
  }
  const folder = await claimDataFolder(dataDir).catch((error: unknown) => {
    if (!(error instanceof GenDeckError && error.code === 'data_folder_in_use')) throw error;
  });
  if (!folder) return joinEmbedded(cluster, stops);
  stops.push(() => folder.release());
  const embedded = await startEmbedded(folder, pino({ level: 'silent' }));
  stops.push(() => embedded.stop());
  return embedded.url;
}

/** Runs `work` on an installation's database, whether or not its server is running. */
export async function withDatabase<Result>({ databaseUrl, dataDir }: Settings, work: (db: Db) => Promise<Result>) {
  const stops: Stops = [];
  try {
    const url = databaseUrl ?? (await reachEmbedded(dataDir, stops));
    await migrate(url);
    const db = connectDb(url);
    stops.push(() => db.$disconnect());
    return await work(db);
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}
