import type { Prisma } from '../db/generated/client';
import { toDevice } from '../fleet/queries';
import type { Layout } from './plan';

type Tx = Prisma.TransactionClient;

const LOCK_KEY = 0x706c616365;

/** Until the transaction ends, nobody else claims a link or pins one. */
export const lockLayout = (tx: Tx) => tx.$executeRaw`SELECT pg_advisory_xact_lock(${LOCK_KEY}::bigint)`;

export const readDevices = async (tx: Tx) =>
  (await tx.device.findMany({ include: { site: true }, orderBy: { id: 'asc' } })).map(toDevice);

export const readLayout = async (tx: Tx) =>
  ({
    devices: await readDevices(tx),
    pins: await tx.linkPin.findMany({ orderBy: [{ pinnedAt: 'asc' }, { link: 'asc' }] }),
    workers: await tx.workerLease.findMany({ orderBy: { token: 'asc' } }),
    leases: await tx.linkLease.findMany(),
  }) satisfies Layout;

/** Changes with any row that a process keeps in memory, so that no edit depends on Redis to arrive. */
export async function readRevision(tx: Tx): Promise<string> {
  const [row] = await tx.$queryRaw<{ revision: string }[]>`
    SELECT count(*) || ' ' || coalesce(sum(hashtextextended(version, 0)), 0) AS revision FROM (
      SELECT xmin::text AS version FROM devices UNION ALL SELECT xmin::text FROM sites
      UNION ALL SELECT xmin::text FROM rules UNION ALL SELECT xmin::text FROM alarm_settings
      UNION ALL SELECT xmin::text FROM lockouts UNION ALL SELECT xmin::text FROM link_pins
      UNION ALL SELECT xmin::text FROM link_leases UNION ALL SELECT 'worker ' || token FROM workers
    ) versions`;
  return row?.revision ?? '';
}
