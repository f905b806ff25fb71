import type { Level } from '@/lib/api/history';
import type { Db } from '../db/client';
import { DAY_MS, floorTo } from './time';

/**
 * The tables that retention trims, with the level whose time they follow and the days in a partition. A partition has
 * some 60 kB of its own, so daily ones would add half to a small device's readings.
 */
export const PARTITIONED = {
  readings: { level: 'readings', days: 3 },
  minutes: { level: 'minutes', days: 7 },
  hours: { level: 'hours', days: 91 },
  state_changes: { level: 'hours', days: 91 },
} satisfies Record<string, { level: Level; days: number }>;
export type PartitionedTable = keyof typeof PARTITIONED;

export interface Partition {
  table: PartitionedTable;
  name: string;
  startsAt: number;
  endsAt: number;
  bytes: number;
}

export const isPartitioned = (table: string): table is PartitionedTable => table in PARTITIONED;

export const firstDayOf = (table: PartitionedTable, at: number) => floorTo(at / DAY_MS, PARTITIONED[table].days);

export async function addPartition(db: Db, table: PartitionedTable, firstDay: number): Promise<void> {
  await db.$executeRaw`SELECT add_history_partition(${table}, ${firstDay}::int, ${PARTITIONED[table].days}::int)`;
}

/** Oldest first. */
export async function findPartitions(db: Db): Promise<Partition[]> {
  const rows = await db.$queryRaw<Omit<Partition, 'endsAt'>[]>`
    SELECT inhparent::regclass::text AS table, relname::text AS name,
      date_part('epoch', to_date(substring(relname FROM '[0-9]+$'), 'YYYYMMDD')) * 1000 AS "startsAt",
      coalesce(pg_total_relation_size(oid), 0)::float8 AS bytes
    FROM pg_inherits JOIN pg_class ON oid = inhrelid
    WHERE inhparent = ANY (${Object.keys(PARTITIONED)}::text[]::regclass[])
    ORDER BY "startsAt"`;
  return rows.map((row) => ({ ...row, endsAt: row.startsAt + PARTITIONED[row.table].days * DAY_MS }));
}
