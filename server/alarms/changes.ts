import type { Alarm, ClearReason } from '@/lib/api/alarms';
import type { Device } from '@/lib/api/fleet';
import type { Db } from '../db/client';
import type { Prisma } from '../db/generated/client';
import { toAlarm } from './queries';

const TRANSACTION_LIMITS = { maxWait: 10_000, timeout: 30_000 };

export const namesOf = ({ name, siteId, siteName, timeZone }: Device) => ({
  deviceName: name,
  siteId,
  siteName,
  timeZone,
});

/** Each names its row by an id made beforehand, which is what makes it harmless to repeat. */
export type Change =
  | { type: 'raise'; id: string; row: Omit<Prisma.AlarmCreateManyInput, 'id'> }
  | { type: 'clear'; id: string; at: number; reason: ClearReason }
  | { type: 'rename'; id: string; names: ReturnType<typeof namesOf> };

/** Applies changes in one transaction. Answers with the alarm as each change left it. */
export async function storeChanges(db: Db, changes: Change[]): Promise<Alarm[]> {
  const clears = changes.filter((change) => change.type === 'clear');
  const clearsById = new Map(clears.map((clear) => [clear.id, clear]));
  const raised = changes
    .filter((change) => change.type === 'raise')
    .map(({ id, row }) => {
      const clear = clearsById.get(id);
      return { id, ...row, clearedAt: clear && new Date(clear.at), clearReason: clear?.reason };
    });

  const rows = await db.$transaction(async (tx) => {
    // Clears go first, and what ended within the batch goes in as ended, so a point never has two active rows.
    await tx.$executeRaw`
      UPDATE alarms SET cleared_at = to_timestamp(at_ms / 1000), clear_reason = reason
      FROM unnest(
        ${clears.map(({ id }) => id)}::uuid[],
        ${clears.map(({ at }) => at)}::float8[],
        ${clears.map(({ reason }) => reason)}::text[]
      ) AS clears (id, at_ms, reason)
      WHERE alarms.id = clears.id AND cleared_at IS NULL`;
    await tx.alarm.createMany({ data: raised, skipDuplicates: true });
    for (const change of changes) {
      if (change.type === 'rename') await tx.alarm.updateMany({ where: { id: change.id }, data: change.names });
    }
    return tx.alarm.findMany({ where: { id: { in: changes.map(({ id }) => id) } } });
  }, TRANSACTION_LIMITS);

  const rowsById = new Map(rows.map((row) => [row.id, row]));
  return changes.flatMap(({ type, id }) => {
    const row = rowsById.get(id);
    if (!row) return [];
    return toAlarm(type === 'clear' ? row : { ...row, clearedAt: null, clearReason: null });
  });
}
