import type { AlarmState } from '@/lib/alarms/kinds';
import type { Alarm, AlarmDetail, AlarmQuery, KeyReading, Silence } from '@/lib/api/alarms';
import { id as idSchema, type List } from '@/lib/api/common';
import { notFound } from '@/lib/errors';
import { type Principal, siteScope } from '../auth/principal';
import type { Db } from '../db/client';
import type { Alarm as WholeRow, Prisma } from '../db/generated/client';
import { literally } from '../db/like';
import { olderThan, pageOf } from '../http/paging';

type AlarmRow = Omit<WholeRow, 'readings'>;

function stateOf({ clearedAt, acknowledgedAt, suppressedAs, notice }: AlarmRow): AlarmState {
  if (clearedAt) return acknowledgedAt || suppressedAs || notice ? 'normal' : 'returned';
  return (suppressedAs as Silence['type'] | null) ?? (acknowledgedAt ? 'acknowledged' : 'unacknowledged');
}

export const toAlarm = (row: AlarmRow): Alarm => ({
  id: row.id,
  deviceId: row.deviceId,
  deviceName: row.deviceName,
  siteId: row.siteId,
  siteName: row.siteName,
  timeZone: row.timeZone,
  simulated: row.simulated,
  origin: row.origin as Alarm['origin'],
  notice: row.notice,
  point: row.point,
  label: row.label,
  advice: row.advice,
  severity: row.severity as Alarm['severity'],
  state: stateOf(row),
  active: row.clearedAt === null,
  acknowledged: row.acknowledgedAt !== null,
  suppression: row.suppression as Silence | null,
  firstOut: row.firstOut as Alarm['firstOut'],
  chattering: row.chattering,
  repeats: row.repeats,
  raisedAt: row.raisedAt.toISOString(),
  clearedAt: row.clearedAt?.toISOString() ?? null,
  clearReason: row.clearReason as Alarm['clearReason'],
  acknowledgedAt: row.acknowledgedAt?.toISOString() ?? null,
  acknowledgedBy: row.acknowledgedBy,
  note: row.note,
});

const RETURNED = { clearedAt: { not: null }, acknowledgedAt: null, suppressedAs: null, notice: false };
const OPEN = { OR: [{ clearedAt: null }, RETURNED] };

const IN_STATE: Record<AlarmQuery['state'], Prisma.AlarmWhereInput> = {
  open: OPEN,
  active: { clearedAt: null },
  all: {},
  unacknowledged: { clearedAt: null, suppressedAs: null, acknowledgedAt: null },
  acknowledged: { clearedAt: null, suppressedAs: null, acknowledgedAt: { not: null } },
  returned: RETURNED,
  shelved: { clearedAt: null, suppressedAs: 'shelved' },
  suppressedByDesign: { clearedAt: null, suppressedAs: 'suppressedByDesign' },
  outOfService: { clearedAt: null, suppressedAs: 'outOfService' },
  normal: { NOT: OPEN },
};

const findAlarm = async (db: Db, id: string) =>
  idSchema.safeParse(id).success ? db.alarm.findUnique({ where: { id } }) : null;

const matching = (search = ''): Prisma.AlarmWhereInput[] =>
  (search.match(/\S+/g) ?? []).map((word) => {
    const has = { contains: literally(word), mode: 'insensitive' as const };
    return { OR: [{ label: has }, { deviceName: has }, { siteName: has }] };
  });

export async function listAlarms(db: Db, principal: Principal, query: AlarmQuery): Promise<List<Alarm>> {
  const { deviceId, siteId, kind, state, severity, search, from, to, cursor, limit } = query;
  const page = cursor === undefined ? {} : olderThan(await findAlarm(db, cursor), 'raisedAt', 'id');
  const fields = { deviceId, siteId, severity, notice: kind === 'notice', raisedAt: { lte: to && new Date(to) } };
  const lasting = from ? { OR: [{ clearedAt: null }, { clearedAt: { gte: new Date(from) } }] } : {};
  const rows = await db.alarm.findMany({
    where: { AND: [{ siteId: siteScope(principal) }, fields, lasting, IN_STATE[state], ...matching(search), page] },
    orderBy: [{ raisedAt: 'desc' }, { id: 'desc' }],
    omit: { readings: true },
    take: limit + 1,
  });
  return pageOf(rows, limit, toAlarm);
}

export async function requireAlarm(db: Db, principal: Principal, id: string): Promise<AlarmDetail> {
  const row = await db.alarm.findFirst({ where: { id, siteId: siteScope(principal) } });
  if (!row) throw notFound('alarm');
  return { ...toAlarm(row), readings: row.readings as KeyReading[] };
}

/** One statement for all that get the same values, as in a flood most do. */
export async function updateEach(
  tx: Prisma.TransactionClient,
  byId: Iterable<[id: string, data: Prisma.AlarmUpdateManyMutationInput]>,
): Promise<void> {
  const groups = new Map<string, { ids: string[]; data: Prisma.AlarmUpdateManyMutationInput }>();
  for (const [id, data] of byId) {
    const key = JSON.stringify(data);
    const group = groups.get(key) ?? { ids: [], data };
    group.ids.push(id);
    groups.set(key, group);
  }
  for (const { ids, data } of groups.values()) await tx.alarm.updateMany({ where: { id: { in: ids } }, data });
}
