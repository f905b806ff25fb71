import type { SystemHealth } from '@/lib/api/system';

const LOW_DISK = { bytes: 1e9, share: 0.05 };
const SLOW_LOOP_MS = 250;
const BACKUP_DUE_MS = 7 * 86_400_000;

/** What needs attention, the gravest first. */
export function concernsOf({ at, database, disk, eventLoopDelayMs, queues }: SystemHealth) {
  const backupAgeMs = database?.lastBackupAt ? Date.parse(at) - Date.parse(database.lastBackupAt) : Infinity;
  const found = {
    database: !database || queues.some(({ isFailing }) => isFailing),
    lost: queues.some(({ lost }) => lost > 0),
    disk: disk && disk.freeBytes < Math.max(LOW_DISK.bytes, disk.totalBytes * LOW_DISK.share),
    spool: queues.some(({ spooledBytes }) => spooledBytes > 0),
    outbox: database && database.outbox.due > 0,
    slow: eventLoopDelayMs.p99 > SLOW_LOOP_MS,
    backup: database && backupAgeMs > BACKUP_DUE_MS,
  };
  return (Object.keys(found) as (keyof typeof found)[]).filter((concern) => found[concern]);
}
