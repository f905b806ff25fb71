// Lets a command use an installation's database.
import { existsSync } from 'node:fs';
import { pino } from 'pino';
import { GenDeckError } from '@/lib/errors';
import { claimDataFolder, type DataFolder } from '../../data-folder';
import type { Settings } from '../../settings';
import { startEmbedded } from '.';
import { clusterIn, joinEmbedded } from './address';

type Place = Pick<Settings, 'databaseUrl' | 'dataDir'>;
type Work<Result> = (url: string) => Promise<Result>;

/** Gives nothing if a GenDeck is running in the folder. */
const claimIfFree = (dataDir: string) =>
  claimDataFolder(dataDir).catch((error: unknown) => {
    if (!(error instanceof GenDeckError && error.code === 'data_folder_in_use')) throw error;
  });

async function runIn<Result>(folder: DataFolder, databaseUrl: string | undefined, work: Work<Result>) {
  try {
    if (databaseUrl) return await work(databaseUrl);
    const embedded = await startEmbedded(folder, pino({ level: 'silent' }));
    return await work(embedded.url).finally(() => embedded.stop());
  } finally {
    await folder.release();
  }
}

/** Runs `work` on a database that exists, whether or not its server is running. */
export async function visitDatabase<Result>({ databaseUrl, dataDir }: Place, work: Work<Result>): Promise<Result> {
  if (databaseUrl) return work(databaseUrl);
  if (!existsSync(clusterIn(dataDir))) {
    const message = `Found no GenDeck data in ${dataDir}. Give the --data-dir or DATABASE_URL that the server has.`;
    throw new GenDeckError('no_database', message);
  }
  const folder = await claimIfFree(dataDir);
  if (folder) return runIn(folder, undefined, work);
  const { url, leave } = await joinEmbedded(dataDir);
  return work(url).finally(leave);
}

/** Runs `work` with every server kept out of the data folder. Makes the folder and its database if need be. */
export async function occupyDatabase<Result>({ databaseUrl, dataDir }: Place, work: Work<Result>): Promise<Result> {
  const folder = await claimIfFree(dataDir);
  if (!folder) throw new GenDeckError('server_running', `GenDeck is running in ${dataDir}. Stop it first.`);
  return runIn(folder, databaseUrl, work);
}
