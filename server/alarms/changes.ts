import type { Alarm, ClearReason, KeyReading } from '@/lib/api/alarms';
import type { Device } from '@/lib/api/fleet';
import type { AlarmEvent } from '@/lib/notify/content';
import { insertInto } from '../db/bulk';
import type { Db } from '../db/client';
import type { Alarm as AlarmRow, Prisma } from '../db/generated/client';
import { queueAlarms } from '../notify/outbox';
import { inAlarmTransaction, raiseOf, settle } from './announcing';
import { toAlarm, updateEach } from './queries';

export const namesOf = ({ name, siteId, siteName, timeZone }: Device) => ({
  deviceName: name,
  siteId,
  siteName,
  timeZone,
});

/** Each names its row by an id made beforehand, and gives values, not steps: that makes it harmless to repeat. */
export type Change =
  | { type: 'raise'; id: string; row: Omit<Prisma.AlarmCreateManyInput, 'id'> }
  | { type: 'clear'; id: string; at: number; reason: ClearReason; readings: KeyReading[] }
  | { type: 'amend'; id: string; data: ReturnType<typeof namesOf> | { repeats: number } | { firstOut: string } }
  | { type: 'forget'; deviceId: string };

const asRaised = (row: AlarmRow): AlarmRow => ({ ...row, clearedAt: null, clearReason: null });

/** Gives the ids of the alarms that were not raised, and of those that were not cleared, before. */
async function apply(tx: Prisma.TransactionClient, changes: Change[]) {
  const clears = changes.filter((change) => change.type === 'clear');
  const clearsById = new Map(clears.map((clear) => [clear.id, clear]));
  const data = changes
    .filter((change) => change.type === 'raise')
    .map(({ id, row }) => {
      const clear = clearsById.get(id);
      return { id, ...row, clearedAt: clear && new Date(clear.at), clearReason: clear?.reason };
    });

  // Clears go first, and what ended within the batch goes in as ended, so a point never has two active rows.
  const cleared = await tx.$queryRaw<{ id: string }[]>`
    UPDATE alarms SET cleared_at = to_timestamp(at_ms / 1000), clear_reason = reason
    FROM unnest(
      ${clears.map(({ id }) => id)}::uuid[],
      ${clears.map(({ at }) => at)}::float8[],
      ${clears.map(({ reason }) => reason)}::text[]
    ) AS clears (id, at_ms, reason)
    WHERE alarms.id = clears.id AND cleared_at IS NULL
    RETURNING alarms.id`;
  const raised =
    data.length > 0
      ? await tx.$queryRaw<{ id: string }[]>`${insertInto('alarms', data)} ON CONFLICT DO NOTHING RETURNING id`
      : [];
  const amended = new Map<string, Prisma.AlarmUpdateManyMutationInput>();
  for (const change of changes) {
    if (change.type === 'amend') amended.set(change.id, { ...amended.get(change.id), ...change.data });
    if (change.type !== 'forget') continue;
    await tx.alarmSuppression.deleteMany({ where: { deviceId: change.deviceId } });
    await tx.alarmSettings.deleteMany({ where: { deviceId: change.deviceId } });
  }
  await updateEach(tx, amended);
  const idsOf = (rows: { id: string }[]) => new Set(rows.map(({ id }) => id));
  return { raised: idsOf(raised), cleared: idsOf([...cleared, ...raised]) };
}

/** Applies changes, and announces them, in one transaction. Answers with the alarm as each change left it. */
export function storeChanges(db: Db, changes: Change[], nowMs: number): Promise<Alarm[]> {
  const ofAlarms = changes.filter((change) => change.type !== 'forget');
  return inAlarmTransaction(db, async (tx) => {
    const fresh = await apply(tx, changes);
    const stored = await tx.alarm.findMany({ where: { id: { in: ofAlarms.map(({ id }) => id) } } });
    const rows = new Map(stored.map((row) => [row.id, row]));
    const raised = ofAlarms.flatMap(({ type, id }) => (type === 'raise' && fresh.raised.has(id) && rows.get(id)) || []);
    for (const row of await settle(tx, raised, nowMs)) rows.set(row.id, row);

    const raisedHere = new Set(ofAlarms.filter(({ type }) => type === 'raise').map(({ id }) => id));
    const news: AlarmEvent[] = [];
    const alarms: Alarm[] = [];
    for (const change of ofAlarms) {
      const row = rows.get(change.id);
      // A raise already shows what was amended after it.
      if (!row || (change.type === 'amend' && raisedHere.has(row.id))) continue;
      const alarm = toAlarm(change.type === 'raise' ? asRaised(row) : row);
      alarms.push(alarm);
      const isTold = row.announced || row.suppressedAs === 'suppressedByDesign';
      if (change.type === 'raise' && isTold && fresh.raised.has(row.id)) news.push(raiseOf(asRaised(row)));
      if (change.type === 'clear' && !row.notice && fresh.cleared.has(row.id))
        news.push({ event: 'alarm.cleared', alarm, readings: change.readings });
    }
    await queueAlarms(tx, news, nowMs);
    return alarms;
  });
}
