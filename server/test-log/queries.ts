// An unsigned record is judged whenever it is read. A signed one is read from its signature.
// Nothing here limits by the caller.
import { createHash } from 'node:crypto';
import type { Run, RunSummary } from '@/lib/api/runs';
import type { Findings, TestRecord, TestStatus } from '@/lib/api/test-log';
import { notFound } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import { dayOf } from '@/lib/test-log/days';
import { standingOf } from '@/lib/test-log/due';
import {
  findingsOfLoadBank,
  findingsOfRun,
  findingsOfTransfer,
  generatorName,
  type StoredLoadBank,
  switchName,
} from '@/lib/test-log/findings';
import { MONTHLY } from '@/lib/test-log/judge';
import type { TestEntry } from '../db/generated/client';
import { findTransfers } from '../runs/queries';
import { nameplatesOf, type Reader, rulesOf, watchedAt } from './subjects';

interface Period {
  siteId: string;
  /** A record belongs to the period in which it starts: `from` is included, and `to` is not. */
  from?: Date;
  to?: Date;
}

interface Filter extends Period {
  id?: string;
  /** In place of all the period's runs. */
  runIds?: string[];
}

async function presentFindings(db: Reader, { siteId, from, to, id, runIds }: Filter): Promise<Findings[]> {
  const where = { id, siteId, startedAt: { gte: from, lt: to } };
  const runRows = await db.run.findMany({
    where: { ...where, endedAt: { not: null }, ...(runIds && { id: { in: runIds } }) },
  });
  const runs = runRows.map(({ record, profile }) => ({ ...(record as RunSummary), profile }) as Run);
  const loadBanks = (await db.loadBankTest.findMany({ where })).map((row) => ({
    id: row.id,
    entry: row.entry as StoredLoadBank,
  }));
  // The way back to the utility is the end of an operation, and not another one.
  const transfers = (await findTransfers(db, { id, siteId, from, to })).filter((transfer) => {
    const startedAt = new Date(transfer.startedAt);
    return transfer.to !== 'utility' && (!from || startedAt >= from) && (!to || startedAt < to);
  });
  if (runs.length + loadBanks.length + transfers.length === 0) return [];
  const feeders = await db.$queryRaw<{ id: string; deviceId: string; source: string }[]>`
    SELECT id, record->>'deviceId' AS "deviceId", record->>'source' AS source
    FROM runs WHERE id = ANY (${transfers.flatMap(({ runId }) => runId ?? [])}::uuid[])`;
  const deviceIds = [...runs, ...loadBanks.map(({ entry }) => entry), ...feeders, ...transfers].map(
    ({ deviceId }) => deviceId,
  );
  const nameplateOf = await nameplatesOf(db, deviceIds);
  const devices = await db.device.findMany({ where: { id: { in: [...new Set(deviceIds)] } } });
  // A device that is gone leaves its records under its plain name.
  const kindOf = new Map(devices.map((device) => [device.id, requireModel(device.model).kind]));
  const rules = await rulesOf(db, siteId);
  const feederOf = new Map(feeders.map((feeder) => [feeder.id, feeder]));

  return [
    ...runs.map((run) => {
      const { deviceId, deviceName, source } = run;
      const name = generatorName(deviceName, source, source === 'generator' && kindOf.get(deviceId) !== 'switch');
      return findingsOfRun(run, { deviceId, source, name }, nameplateOf(run), rules);
    }),
    ...loadBanks.map((test) => findingsOfLoadBank(test.id, test.entry, nameplateOf(test.entry), rules)),
    ...transfers.map((transfer) => {
      const name = switchName(transfer.deviceName, (kindOf.get(transfer.deviceId) ?? 'switch') === 'switch');
      return findingsOfTransfer(transfer, name, nameplateOf(feederOf.get(transfer.runId ?? '')));
    }),
  ];
}

const toEntry = ({ id, at, userName, text }: TestEntry) => ({ id, at: at.toISOString(), by: userName, text });

function toRecord(findings: Findings, entries: TestEntry[]): TestRecord {
  const signOff = entries.find(({ kind }) => kind === 'signOff');
  const amendments = entries
    .filter(({ kind }) => kind === 'amendment')
    .map((entry) => ({
      ...toEntry(entry),
      effect: entry.effect as TestRecord['amendments'][number]['effect'],
      findings: entry.findings as Findings | null,
    }));
  return {
    ...findings,
    notes: entries.filter(({ kind }) => kind === 'note').map(toEntry),
    signOff: signOff ? toEntry(signOff) : null,
    amendments,
    voided: amendments.findLast(({ effect }) => effect !== 'none')?.effect === 'void',
    digest: createHash('sha256').update(JSON.stringify(findings)).digest('base64url'),
  };
}

async function findRecords(db: Reader, filter: Filter): Promise<TestRecord[]> {
  const { id, siteId, from, to } = filter;
  const findings = new Map((await presentFindings(db, filter)).map((each) => [each.id, each]));
  const entries = new Map<string, TestEntry[]>();
  const where = { siteId, recordId: id, recordStartedAt: { gte: from, lt: to } };
  for (const entry of await db.testEntry.findMany({ where, orderBy: { position: 'asc' } })) {
    entries.set(entry.recordId, [...(entries.get(entry.recordId) ?? []), entry]);
    if (entry.kind === 'signOff') findings.set(entry.recordId, entry.findings as Findings);
  }
  return [...findings.values()]
    .map((each) => toRecord(each, entries.get(each.id) ?? []))
    .sort((a, b) => b.startedAt.localeCompare(a.startedAt) || b.id.localeCompare(a.id));
}

/** Newest first: finished runs, load-bank tests and transfers. The site need not exist any more. */
export const findTestRecords = (db: Reader, period: Period) => findRecords(db, period);

export async function siteOfRecord(db: Reader, id: string): Promise<string | undefined> {
  const [row] = await db.$queryRaw<{ siteId: string }[]>`
    SELECT site_id AS "siteId" FROM test_entries WHERE record_id = ${id}::uuid
    UNION ALL SELECT site_id FROM runs WHERE id = ${id}::uuid
    UNION ALL SELECT site_id FROM transfers WHERE id = ${id}::uuid
    UNION ALL SELECT site_id FROM load_bank_tests WHERE id = ${id}::uuid LIMIT 1`;
  return row?.siteId;
}

export async function requireRecord(db: Reader, id: string): Promise<TestRecord> {
  const siteId = await siteOfRecord(db, id);
  const [record] = siteId ? await findRecords(db, { siteId, id }) : [];
  if (!record) throw notFound('test record');
  return record;
}

/** By today's nameplate and rules, whatever was signed. */
export async function judgeAfresh(db: Reader, { id, siteId }: TestRecord): Promise<Findings> {
  const [findings] = await presentFindings(db, { id, siteId });
  if (!findings) throw notFound('run or transfer');
  return findings;
}

/** What is due, and the last tests, as of `nowMs`. */
export async function testStatusOf(db: Reader, siteId: string, nowMs: number): Promise<TestStatus> {
  const site = await db.site.findUnique({ where: { id: siteId } });
  if (!site) throw notFound('site');
  const { timeZone } = site;
  // Most runs are short exercises, which can be no test. One of which a part was not seen may be.
  const longEnough = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM runs WHERE site_id = ${siteId}::uuid
      AND coalesce((record->'seconds'->>'max')::float >= ${MONTHLY.minutes * 60}, true)`;
  const records = await findRecords(db, { siteId, to: new Date(nowMs), runIds: longEnough.map(({ id }) => id) });
  const rules = await rulesOf(db, siteId);
  const subjects = (await watchedAt(db, siteId)).map((each) => standingOf(each, records, { rules, timeZone, nowMs }));
  return { today: dayOf(nowMs, timeZone), rules, subjects };
}
