import { LEVELS } from '@/lib/api/history';
import { type Retention, retentionSchema } from '@/lib/api/storage';
import type { Db } from '../db/client';
import type { Prisma } from '../db/generated/client';
import { findPartitions, type Partition, PARTITIONED } from './partitions';
import { DAY_MS, sqlTime } from './time';

export async function findRetention(db: Prisma.TransactionClient): Promise<Retention> {
  const rows = await db.retention.findMany();
  return retentionSchema.parse(Object.fromEntries(rows.map(({ level, days }) => [level, days])));
}

export async function saveRetention(db: Prisma.TransactionClient, retention: Retention): Promise<void> {
  for (const level of LEVELS) await db.retention.update({ where: { level }, data: { days: retention[level] } });
}

/**
 * A partition goes when it is too old, and newer ones have room for the whole time to keep. The second test does not
 * trust the clock: one that jumps years ahead adds one partition, and so costs one at most.
 */
export function expiredOf(partitions: Partition[], retention: Retention, now: number): Partition[] {
  return partitions.filter(({ table, endsAt }) => {
    const { level, days } = PARTITIONED[table];
    if (endsAt > now - retention[level] * DAY_MS) return false;
    const newer = partitions.filter((other) => other.table === table && other.startsAt >= endsAt);
    return newer.length * days > retention[level];
  });
}

export async function dropExpired(db: Db, now: number): Promise<void> {
  for (const { name, table, endsAt } of expiredOf(await findPartitions(db), await findRetention(db), now)) {
    await db.$executeRaw`SELECT drop_history_partition(${name}, ${PARTITIONED[table].level}, ${sqlTime(endsAt)})`;
  }
}
