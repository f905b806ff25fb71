// One process spools in the spool's own folder, and a worker in `workers/NAME/TOKEN`.
import { mkdirSync, readdirSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Db } from '../../db/client';
import { lockLayout } from '../layout';
import { NO_ROLE_TOKEN } from './claims';

/** The layout stays locked for as long as a spool's records take to store. */
export const LOCK_LIMITS = { maxWait: 10_000, timeout: 3_600_000 };

export interface FormerSpool {
  token: number;
  folder: string;
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // `watchStorage` tells of a spool that has no folder.
    return [];
  }
}

export const waitingIn = (folder: string) => namesIn(folder).filter((name) => name.endsWith('.spool'));

export const workersIn = (root: string) => namesIn(join(root, 'workers'));

export const folderOf = (root: string, worker: string, lease: number | string = '') =>
  join(root, 'workers', worker, String(lease));

/** Oldest first. */
export const spoolsOf = (root: string, workers: string[]): FormerSpool[] =>
  workers
    .flatMap((worker) =>
      namesIn(folderOf(root, worker))
        .filter((name) => /^\d+(-\d+)?$/.test(name))
        .map((name) => ({ token: parseInt(name), folder: folderOf(root, worker, name) })),
    )
    .sort((one, other) => basename(one.folder).localeCompare(basename(other.folder), 'en', { numeric: true }));

/** Moves what a process without a role has left among this worker's spools. Of workers that share a folder, one does. */
export async function adoptSpool(db: Db, root: string, worker: string, token: number): Promise<void> {
  if (waitingIn(root).length === 0) return;
  await db.$transaction(async (tx) => {
    await lockLayout(tx);
    const folder = folderOf(root, worker, `${NO_ROLE_TOKEN}-${token}`);
    for (const name of waitingIn(root)) {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      renameSync(join(root, name), join(folder, name));
    }
  }, LOCK_LIMITS);
}
