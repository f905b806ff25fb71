import type { Context } from '../../context';
import { folderOf, spoolsOf, waitingIn, workersIn } from './folders';

/**
 * Gives the look, to be repeated, that tells once of each spool here whose worker has no lease. It is not taken over,
 * since that worker may be only paused or cut off, and still add to it.
 */
export function watchStranded({ db, log }: Context, root: string): () => Promise<void> {
  let told: string[] = [];
  return async () => {
    const running = new Set((await db.workerLease.findMany()).map(({ name }) => name));
    const stranded = workersIn(root).filter(
      (name) => !running.has(name) && spoolsOf(root, [name]).some(({ folder }) => waitingIn(folder).length > 0),
    );
    for (const worker of stranded.filter((name) => !told.includes(name))) {
      log.error(
        { worker, folder: folderOf(root, worker) },
        `Alarms or readings wait in the spool of a worker that has no lease. If it has ended, start one with --worker-name ${worker} on this data folder`,
      );
    }
    told = stranded;
  };
}
