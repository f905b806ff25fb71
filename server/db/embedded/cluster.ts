import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { GenDeckError } from '@/lib/errors';
import { type Account, handOver, inside, run } from './account';
import type { Programs } from './programs';

export const DATABASE_USER = 'gendeck';
const PASSWORD_FILE = 'gendeck-password';
const INITDB_FLAGS = [
  `--username=${DATABASE_USER}`,
  `--pwfile=../${PASSWORD_FILE}`,
  '--auth=scram-sha-256',
  '--encoding=UTF8',
  // PostgreSQL's own Unicode rules: an upgrade of the system's libraries cannot reorder an index.
  '--locale=C',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
];

export const readPassword = async (cluster: string) => (await readFile(join(cluster, PASSWORD_FILE), 'utf8')).trim();

/** Builds the cluster aside and renames it into place, so that one that exists is always whole. */
async function createCluster(cluster: string, programs: Programs, account: Account | undefined) {
  const draft = await mkdtemp(`${cluster}.draft-`);
  const data = join(draft, 'data');
  await mkdir(data, { mode: 0o700 });
  await writeFile(join(draft, PASSWORD_FILE), randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
  if (account) await handOver(draft, account);
  await run(programs.initdb, INITDB_FLAGS, inside(data, account));
  await rename(join(draft, PASSWORD_FILE), join(data, PASSWORD_FILE));
  await rename(data, cluster);
}

async function removeDrafts(cluster: string) {
  const drafts = (await readdir(dirname(cluster))).filter((name) => name.startsWith(`${basename(cluster)}.draft-`));
  // The initdb of a killed start may still be writing. What it leaves goes at the next start.
  await Promise.allSettled(drafts.map((name) => rm(join(dirname(cluster), name), { recursive: true, force: true })));
}

/** Makes sure that `cluster` holds data that these programs can serve, and gives its password. */
export async function prepareCluster(cluster: string, programs: Programs, account: Account | undefined) {
  try {
    if (!existsSync(cluster)) await createCluster(cluster, programs, account);
  } finally {
    await removeDrafts(cluster);
  }
  const version = (await readFile(join(cluster, 'PG_VERSION'), 'utf8')).trim();
  if (Number(version) !== programs.majorVersion) {
    throw new GenDeckError(
      'database_version',
      `${cluster} holds data of PostgreSQL ${version}, and this GenDeck has PostgreSQL ${programs.majorVersion}. ` +
        'Use the GenDeck that made it, or choose another folder with --data-dir.',
    );
  }
  // A restored copy may have lost its mode, and PostgreSQL refuses a folder that others can read.
  await chmod(cluster, 0o700);
  return readPassword(cluster);
}
