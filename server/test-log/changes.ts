// Each change is stored with its audit entry, or not at all.
import type { Device, Site } from '@/lib/api/fleet';
import type { AmendmentInput, Findings, LoadBankEntry, Nameplate, TestRecord, TestRules } from '@/lib/api/test-log';
import { GenDeckError } from '@/lib/errors';
import type { SourceId } from '@/lib/profiles/roles';
import { endOfLoadBank, type StoredLoadBank } from '@/lib/test-log/findings';
import { type Actor, recordAudit } from '../audit/record';
import type { Db } from '../db/client';
import { judgeAfresh, requireRecord } from './queries';
import { type Reader, requireGenerator, rulesOf } from './subjects';

type Author = Actor & { name: string };

const EARLIEST_TEST = Date.UTC(2000, 0, 1);

const conflict = (code: string, message: string) => new GenDeckError(code, message, { status: 409 });

/** A script's signature must not pass for its owner's own. */
const nameOf = ({ name, tokenName }: Author) => (tokenName ? `${name} (API token ${tokenName})` : name);

export async function saveNameplate(db: Db, actor: Actor, device: Device, source: SourceId, values: Nameplate) {
  const { deviceId, name: subject } = requireGenerator(device, source);
  const where = { deviceId_source: { deviceId, source } };
  await db.$transaction(async (tx) => {
    const before = await tx.nameplate.findUnique({ where });
    await tx.nameplate.upsert({ where, create: { deviceId, source, values }, update: { values } });
    const details = { source, ...values, before: before?.values };
    await recordAudit(tx, actor, { action: 'test.nameplate', subject, siteId: device.siteId, deviceId, details });
  });
}

export async function saveRules(
  db: Db,
  actor: Actor,
  { id: siteId, name }: Pick<Site, 'id' | 'name'>,
  values: TestRules,
) {
  await db.$transaction(async (tx) => {
    const details = { ...values, before: await rulesOf(tx, siteId) };
    await tx.testRules.upsert({ where: { siteId }, create: { siteId, values }, update: { values } });
    await recordAudit(tx, actor, { action: 'test.rules', subject: name, siteId, details });
  });
}

interface NewEntry {
  kind: 'note' | 'signOff' | 'amendment';
  text: string;
  effect?: AmendmentInput['effect'];
  findings?: Findings;
}

const ACTIONS = { note: 'test.note', signOff: 'test.sign', amendment: 'test.amend' };

async function storeEntry(tx: Reader, author: Author, record: TestRecord, entry: NewEntry, atMs: number) {
  const { id: recordId, siteId, startedAt: recordStartedAt, subject } = record;
  const at = new Date(atMs);
  await tx.testEntry.create({
    data: { ...entry, recordId, recordStartedAt, siteId, at, userId: author.userId, userName: nameOf(author) },
  });
  await recordAudit(tx, author, {
    ...{ action: ACTIONS[entry.kind], subject: subject.name, siteId, deviceId: subject.deviceId, at },
    details: { recordId, startedAt: recordStartedAt, text: entry.text, effect: entry.effect },
  });
}

type EntryMaker = (record: TestRecord, tx: Reader) => NewEntry | Promise<NewEntry>;

const append = (db: Db, author: Author, id: string, atMs: number, make: EntryMaker) =>
  db.$transaction(async (tx) => {
    // One writer a record, so that what `make` checked still holds when its entry is stored.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${id.toLowerCase()}, 0))`;
    const record = await requireRecord(tx, id);
    await storeEntry(tx, author, record, await make(record, tx), atMs);
    return requireRecord(tx, id);
  });

export const addNote = (db: Db, author: Author, id: string, { text }: { text: string }, atMs: number) =>
  append(db, author, id, atMs, ({ signOff }) => {
    if (signOff) throw conflict('already_signed', 'This record is signed. Add an amendment instead.');
    return { kind: 'note', text };
  });

export const signRecord = (
  db: Db,
  author: Author,
  id: string,
  input: { text: string; digest?: string },
  atMs: number,
) =>
  append(db, author, id, atMs, async (record, tx) => {
    if (record.signOff) throw conflict('already_signed', `${record.signOff.by} has signed this record already.`);
    if (record.voided) throw conflict('record_void', 'This record was withdrawn, and cannot be signed.');
    if (input.digest !== undefined && input.digest !== record.digest) {
      throw conflict('record_changed', 'This record has changed since you opened it. Read it again, then sign.');
    }
    return { kind: 'signOff', text: input.text, findings: await judgeAfresh(tx, record) };
  });

export const amendRecord = (db: Db, author: Author, id: string, { text, effect }: AmendmentInput, atMs: number) =>
  append(db, author, id, atMs, async (record, tx) => {
    const isMistyped = record.kind === 'loadBank' && effect === 'void';
    if (!record.signOff && !isMistyped) throw conflict('not_signed', 'This record is not signed. Add a note instead.');
    const findings = effect === 'rejudge' ? await judgeAfresh(tx, record) : undefined;
    return { kind: 'amendment', text, effect, findings };
  });

export async function addLoadBankTest(db: Db, author: Author, device: Device, input: LoadBankEntry, atMs: number) {
  const { name: subjectName } = requireGenerator(device, input.source);
  const refuse = (message: string) => new GenDeckError('invalid_input', message, { field: 'startedAt' });
  if (endOfLoadBank(input) > atMs) throw refuse('With these steps the test would end in the future.');
  if (Date.parse(input.startedAt) < EARLIEST_TEST) throw refuse('The test must be from the year 2000 or later.');
  const { id: deviceId, siteId, siteName, timeZone, simulated } = device;
  const names = { siteId, siteName, timeZone, simulated, subjectName, enteredBy: nameOf(author) };
  const entry: StoredLoadBank = { ...input, ...names };
  return db.$transaction(async (tx) => {
    const { id } = await tx.loadBankTest.create({ data: { siteId, startedAt: new Date(input.startedAt), entry } });
    await recordAudit(tx, author, {
      ...{ action: 'test.add', subject: subjectName, siteId, deviceId, at: new Date(atMs) },
      details: { recordId: id, startedAt: input.startedAt, steps: input.steps },
    });
    if (input.note) await storeEntry(tx, author, await requireRecord(tx, id), { kind: 'note', text: input.note }, atMs);
    return requireRecord(tx, id);
  });
}
