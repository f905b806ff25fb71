import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, realpath, rm, symlink } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { GenDeckError, messageOf } from '@/lib/errors';

/** A socket's whole path must fit in 103 bytes. This leaves room for the names that we add. */
const LONGEST_SOCKET_FOLDER_BYTES = 72;
const LOCK_PREFIX = 'lock-';

export interface DataFolder {
  path: string;
  /** The same folder, by a path short enough to hold a unix socket. */
  shortPath: string;
  release(): Promise<void>;
}

const fitsSocket = (folder: string) => Buffer.byteLength(folder) <= LONGEST_SOCKET_FOLDER_BYTES;
const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

const inUse = (path: string) =>
  new GenDeckError(
    'data_folder_in_use',
    `The data folder ${path} is in use by another GenDeck. Stop that one, or choose another folder with --data-dir.`,
  );

async function isHeld(socketPath: string) {
  const socket = connect(socketPath);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return codeOf(error) !== 'ECONNREFUSED' && codeOf(error) !== 'ENOENT';
  } finally {
    socket.destroy();
  }
}

/**
 * Makes the data folder if need be, and keeps every other GenDeck out of it.
 *
 * The lock is a listening socket: the system closes it however its process ends, so it cannot go stale as a process
 * id can. Each claimant listens under its own name before it looks for others, so two can never both win.
 */
export async function claimDataFolder(path: string): Promise<DataFolder> {
  const lock = createServer((socket) => socket.destroy()).unref();
  let aliasFolder: string | undefined;
  const release = async () => {
    await new Promise((closed) => lock.close(closed));
    if (aliasFolder) await rm(aliasFolder, { recursive: true, force: true });
  };

  try {
    await mkdir(path, { recursive: true, mode: 0o700 });
    if (process.platform === 'win32') {
      const id = createHash('sha256').update(await realpath(path));
      await once(lock.listen(`\\\\.\\pipe\\gendeck-${id.digest('hex')}`), 'listening');
      return { path, shortPath: path, release };
    }

    let shortPath = path;
    if (!fitsSocket(path)) {
      aliasFolder = await mkdtemp(join(fitsSocket(join(tmpdir(), 'gendeck-XXXXXX/d')) ? tmpdir() : '/tmp', 'gendeck-'));
      shortPath = join(aliasFolder, 'd');
      await symlink(path, shortPath);
    }
    const ownName = `${LOCK_PREFIX}${randomBytes(6).toString('hex')}`;
    await once(lock.listen({ path: join(shortPath, ownName), writableAll: true }), 'listening');
    for (const entry of await readdir(path, { withFileTypes: true })) {
      if (!entry.isSocket() || !entry.name.startsWith(LOCK_PREFIX) || entry.name === ownName) continue;
      if (await isHeld(join(shortPath, entry.name))) throw inUse(path);
      await rm(join(path, entry.name), { force: true });
    }
    return { path, shortPath, release };
  } catch (cause) {
    await release();
    if (cause instanceof GenDeckError) throw cause;
    if (codeOf(cause) === 'EADDRINUSE') throw inUse(path);
    throw new GenDeckError(
      'data_folder_unusable',
      `Cannot use the data folder ${path} (${messageOf(cause)}). Choose one that you can write to with --data-dir.`,
      { cause },
    );
  }
}
