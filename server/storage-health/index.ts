import { mkdir } from 'node:fs/promises';
import type { UnstoredAlarm } from '@/lib/api/events';
import type { Context } from '../context';
import { breakerOf } from '../db/client';
import { holdReserve } from '../db/spool';
import { keepProbing } from './probe';

export interface QueueStatus {
  name: string;
  /** Items in memory. */
  waiting: number;
  spooledBytes: number;
  /** Items turned away or given up since the start. */
  lost: number;
  /** Its writes hang, or fail for a cause that waiting may cure. */
  isFailing: boolean;
}

/** Whether records reach the database, and where they wait when they do not. See docs/faults.md. */
export interface Storage {
  /** Without one, they wait in memory. */
  spoolDir: string | undefined;
  /** The database does not answer, or cannot take writes. */
  isDown(): boolean;
  enrol(queue: { status(): QueueStatus }): void;
  queues(): QueueStatus[];
  /** By id, oldest first. */
  readonly unstoredAlarms: Map<string, UnstoredAlarm>;
  stop: () => Promise<void>;
}

/** A worker has a second queue of a name while it stores what an earlier lease left. */
function sumByName(statuses: QueueStatus[]): QueueStatus[] {
  const sums = new Map<string, QueueStatus>();
  for (const status of statuses) {
    const sum = sums.get(status.name);
    if (!sum) sums.set(status.name, status);
    else {
      for (const key of ['waiting', 'spooledBytes', 'lost'] as const) sum[key] += status[key];
      sum.isFailing ||= status.isFailing;
    }
  }
  return [...sums.values()];
}

export async function watchStorage({ db, log }: Context, spoolDir?: string): Promise<Storage> {
  if (spoolDir) {
    await mkdir(spoolDir, { recursive: true, mode: 0o700 }).catch((err: unknown) =>
      log.error({ err }, 'The spool has no folder yet'),
    );
    holdReserve(spoolDir);
  }
  const breaker = breakerOf(db);
  const enrolled: { status(): QueueStatus }[] = [];
  const queues = () => sumByName(enrolled.map((queue) => queue.status()));
  const stopping = new AbortController();
  const probing = keepProbing(breaker, log, stopping.signal);

  return {
    spoolDir,
    isDown: () => breaker.isTripped || queues().some(({ isFailing }) => isFailing),
    enrol: (queue) => void enrolled.push(queue),
    queues,
    unstoredAlarms: new Map(),
    async stop() {
      stopping.abort();
      await probing;
      // Nothing would reset it, and the client may be used again.
      breaker.isTripped = false;
    },
  };
}
