import type { Db } from '../../db/client';
import { Prisma } from '../../db/generated/client';

const HISTORY_TABLES = ['readings', 'incident_readings', 'state_changes', 'incident_states', 'minutes', 'hours'];

/** Removes what an interrupted replay left of a site's past. Nothing that was polled live is as old as `before`. */
export async function erasePast(db: Db, siteId: string, deviceIds: string[], before: Date): Promise<void> {
  const streams = Prisma.sql`streams WHERE device_id = ANY(${deviceIds}::uuid[]) AND first_at < ${before}`;
  const [found] = await db.$queryRaw<unknown[]>`SELECT id FROM ${streams} LIMIT 1`;
  for (const table of found ? HISTORY_TABLES : []) {
    await db.$executeRaw`DELETE FROM ${Prisma.raw(table)} WHERE stream_id IN (SELECT id FROM ${streams})`;
  }
  await db.$executeRaw`DELETE FROM ${streams}`;
  const where = { siteId, startedAt: { lt: before } };
  await db.outage.deleteMany({ where });
  await db.run.deleteMany({ where });
  await db.transfer.deleteMany({ where });
  await db.alarm.deleteMany({ where: { siteId, raisedAt: { lt: before } } });
  await db.plantEvent.deleteMany({ where: { siteId, at: { lt: before } } });
}
