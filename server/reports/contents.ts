import type { Alarm } from '@/lib/api/alarms';
import type { Site } from '@/lib/api/fleet';
import type { Outage, RunSummary } from '@/lib/api/runs';
import type { TestRecord, TestStatus } from '@/lib/api/test-log';
import { toAlarm } from '../alarms/queries';
import type { Db } from '../db/client';
import { findOutages, findRunSummaries } from '../runs/queries';
import { findTestRecords, testStatusOf } from '../test-log/queries';
import { findGaps, type Gap } from './gaps';
import { endOf, startOf } from './months';

/** Up to some 50 pages. A month with more lists the worst. */
const MOST_ALARMS = 1000;

/** Lists are oldest first. */
export interface Contents {
  site: Site;
  month: string;
  from: number;
  /** The end of the month, or `madeAt` while it lasts. */
  to: number;
  madeAt: number;
  status: TestStatus;
  records: TestRecord[];
  /** Runs that have not ended, and so have no record yet. */
  running: RunSummary[];
  outages: Outage[];
  gaps: Gap[];
  hourlyBefore: Date | null;
  alarms: Alarm[];
  alarmCount: number;
}

async function findAlarms(db: Db, siteId: string, from: Date, to: Date) {
  const where = {
    siteId,
    notice: false,
    raisedAt: { lt: to },
    OR: [{ clearedAt: null }, { clearedAt: { gte: from } }],
  };
  // The severities' names happen to sort worst first.
  const orderBy = [{ severity: 'asc' as const }, { raisedAt: 'asc' as const }];
  const rows = await db.alarm.findMany({ where, orderBy, take: MOST_ALARMS });
  const alarms = rows.sort((a, b) => a.raisedAt.getTime() - b.raisedAt.getTime()).map(toAlarm);
  return { alarms, alarmCount: await db.alarm.count({ where }) };
}

export async function gatherContents(db: Db, site: Site, month: string, madeAt: number): Promise<Contents> {
  const { id: siteId, timeZone } = site;
  const [from, to] = [startOf(month, timeZone), Math.min(endOf(month, timeZone), madeAt)];
  const overlapping = { siteId, from, to: to - 1 };
  return {
    ...{ site, month, from, to, madeAt },
    status: await testStatusOf(db, siteId, to - 1),
    records: (await findTestRecords(db, { siteId, from: new Date(from), to: new Date(to) })).reverse(),
    running: (await findRunSummaries(db, overlapping)).filter(({ endedAt }) => endedAt === null).reverse(),
    outages: (await findOutages(db, overlapping)).reverse(),
    ...(await findGaps(db, siteId, new Date(from), new Date(to))),
    ...(await findAlarms(db, siteId, new Date(from), new Date(to))),
  };
}
