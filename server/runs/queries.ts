// Newest first. Nothing here limits by the caller: pass `siteIds` for that.
import type { Outage, Run, RunSummary, Transfer } from '@/lib/api/runs';
import type { Db } from '../db/client';
import { olderThan } from '../http/paging';

type Time = Date | number | string;

export interface RecordFilter {
  id?: string;
  siteId?: string;
  /** Null is every site. */
  siteIds?: readonly string[] | null;
  /** Any controller that saw it. */
  deviceId?: string;
  /** Whatever overlaps these is kept. */
  from?: Time;
  to?: Time;
  olderThan?: { startedAt: Time; id: string };
  limit?: number;
}

function argumentsOf({ id, siteId, siteIds, deviceId, from, to, olderThan: last, limit }: RecordFilter) {
  const conditions = [
    { id, siteId },
    siteIds ? { siteId: { in: [...siteIds] } } : {},
    deviceId === undefined ? {} : { deviceIds: { has: deviceId } },
    from === undefined ? {} : { OR: [{ endedAt: null }, { endedAt: { gte: new Date(from) } }] },
    to === undefined ? {} : { startedAt: { lte: new Date(to) } },
    last ? olderThan({ id: last.id, startedAt: new Date(last.startedAt) }, 'startedAt', 'id') : {},
  ];
  return {
    where: { AND: conditions },
    orderBy: [{ startedAt: 'desc' as const }, { id: 'desc' as const }],
    take: limit,
    select: { record: true as const },
  };
}

export const findOutages = async (db: Pick<Db, 'outage'>, filter: RecordFilter) =>
  (await db.outage.findMany(argumentsOf(filter))).map(({ record }) => record as Outage);

export const findTransfers = async (db: Pick<Db, 'transfer'>, filter: RecordFilter) =>
  (await db.transfer.findMany(argumentsOf(filter))).map(({ record }) => record as Transfer);

export const findRunSummaries = async (db: Pick<Db, 'run'>, filter: RecordFilter) =>
  (await db.run.findMany(argumentsOf(filter))).map(({ record }) => record as RunSummary);

/** With their load profiles. */
export async function findRuns(db: Pick<Db, 'run'>, filter: RecordFilter): Promise<Run[]> {
  const rows = await db.run.findMany({ ...argumentsOf(filter), select: { record: true, profile: true } });
  return rows.map(({ record, profile }) => ({ ...(record as RunSummary), profile: profile as Run['profile'] }));
}
