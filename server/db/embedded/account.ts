import { execFile, type SpawnOptions } from 'node:child_process';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { GenDeckError } from '@/lib/errors';

/** Whom PostgreSQL runs as when we are root, since it refuses to run as root itself. */
export interface Account {
  uid: number;
  gid: number;
}

export const run = promisify(execFile);

async function lookUp(name: string): Promise<Account | undefined> {
  const id = async (flag: string) => Number((await run('id', [flag, name])).stdout);
  try {
    return { uid: await id('-u'), gid: await id('-g') };
  } catch {
    return undefined;
  }
}

/** The folder itself goes last, since its owner is what tells a later start that this was done. */
export async function handOver(folder: string, { uid, gid }: Account) {
  for (const name of [...(await readdir(folder, { recursive: true })), '.']) await lchown(join(folder, name), uid, gid);
}

/** Gives nothing for an ordinary user, who runs PostgreSQL as themselves. */
export async function chooseAccount(cluster: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const existing = await stat(cluster).catch(() => undefined);
  if (process.platform === 'linux') {
    if (existing && existing.uid !== 0) return { uid: existing.uid, gid: existing.gid };
    const account = (await lookUp('gendeck')) ?? (await lookUp('postgres')) ?? (await lookUp('nobody'));
    if (account) {
      // Data that root has copied or restored belongs to root.
      if (existing) await handOver(cluster, account);
      return account;
    }
  }
  throw new GenDeckError(
    'database_account',
    'The embedded database cannot run as root on this system. Start GenDeck as an ordinary user, or set DATABASE_URL.',
  );
}

/**
 * How to start a PostgreSQL program on the data in `cluster`.
 *
 * The account may not be allowed through the folders above, such as root's home. So the program is put inside before
 * it gives up root, and knows the folder as /proc/self/cwd, which does not pass through them.
 */
export function inside(cluster: string, account: Account | undefined) {
  // Our environment holds secrets, and PG* or locale variables would change how the server behaves.
  const { PATH, SystemRoot, ComSpec, NODE_ENV } = process.env;
  const env = { PATH, SystemRoot, ComSpec, NODE_ENV, LC_ALL: 'C', TZ: 'UTC' };
  return {
    ...account,
    cwd: cluster,
    env: { ...env, PGDATA: account ? '/proc/self/cwd' : cluster },
    windowsHide: true,
  } satisfies SpawnOptions;
}
