// Where the embedded database is found, by the GenDeck that runs it and by a command beside that one.
import { once } from 'node:events';
import { mkdtemp, rm, symlink } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { GenDeckError, messageOf } from '@/lib/errors';
import type { DataFolder } from '../../data-folder';
import { DATABASE_USER, readPassword } from './cluster';
import { readPidFile } from './postmaster';

const LOOPBACK = '127.0.0.1';

export const clusterIn = (dataDir: string) => join(dataDir, 'postgres');

/** sslmode is named so that a PGSSLMODE meant for another database has no say. */
export const urlOf = (host: string, port: number, password: string) =>
  `postgresql://${DATABASE_USER}:${password}@localhost:${port}/postgres?host=${encodeURIComponent(host)}&sslmode=disable`;

/** A socket inside the cluster's private folder, or a free loopback port on Windows. */
export async function chooseAddress(folder: DataFolder) {
  if (process.platform !== 'win32') {
    const settings = { listen_addresses: '', unix_socket_directories: '.' };
    return { host: clusterIn(folder.shortPath), port: 5432, settings };
  }
  const probe = createServer().listen(0, LOOPBACK);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return { host: LOOPBACK, port, settings: { listen_addresses: LOOPBACK, unix_socket_directories: '' } };
}

/** The address of the database that another process runs in this folder. It holds until `leave`. */
export async function joinEmbedded(dataDir: string): Promise<{ url: string; leave: () => Promise<void> }> {
  const cluster = clusterIn(dataDir);
  try {
    const password = await readPassword(cluster);
    const { port, ready } = await readPidFile(cluster);
    if (!ready) throw new Error('it takes no connections now');
    if (process.platform === 'win32') return { url: urlOf(LOOPBACK, port, password), leave: () => Promise.resolve() };
    // The folder's own path may be too long for a socket.
    const aliasFolder = await mkdtemp('/tmp/gendeck-');
    const host = join(aliasFolder, 'd');
    await symlink(cluster, host);
    return { url: urlOf(host, port, password), leave: () => rm(aliasFolder, { recursive: true, force: true }) };
  } catch (cause) {
    const message = `Cannot reach the running GenDeck’s database (${messageOf(cause)}). Run this as the user that runs GenDeck, once it is ready.`;
    throw new GenDeckError('database_unreachable', message, { cause });
  }
}
