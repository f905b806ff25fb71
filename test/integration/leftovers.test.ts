// A spool that outlives its lease, with and without a next owner. test/cluster brings these about with processes.
import { randomUUID } from 'node:crypto';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { storeChanges } from '@/server/alarms/changes';
import { Leftovers } from '@/server/cluster/leftovers';
import { recordClaims } from '@/server/cluster/leftovers/claims';
import { Spool } from '@/server/db/spool';
import { createEventBus } from '@/server/events';
import { storeEntries } from '@/server/event-log/writer';
import { Recorder } from '@/server/history/recorder';
import { HistoryWriter } from '@/server/history/writer';
import { merge, takeSnapshot, watchOf } from '@/server/runs/snapshots';
import { storeRecords } from '@/server/runs/store';
import { temporaryFolder } from '../support/backup';
import { eventually } from '../support/control';
import { createTestDatabase } from '../support/database';
import { plantWith, watchedSite } from '../support/watched-site';

let database, db;
let tokens = 0;
beforeAll(async () => ({ db } = database = await createTestDatabase()));
afterAll(() => database.drop());

/** Stores it twice, as after a crash before the files were removed. Gives what the first time set aside. */
async function storeSpool(name, items, deviceIds, takenAt) {
  const [token, next] = [++tokens, ++tokens];
  await recordClaims(db, token, deviceIds, 0);
  if (takenAt) await recordClaims(db, next, deviceIds, takenAt);
  const [root, copy] = [temporaryFolder(), temporaryFolder()];
  const spool = new Spool(join(root, String(token)), name, { maxBytes: Infinity }, pino({ level: 'error' }));
  for (const item of items) spool.append([item]);
  cpSync(root, copy, { recursive: true });

  const logs = [[], []];
  for (const [index, folder] of [root, copy].entries()) {
    const log = pino({ level: 'warn' }, { write: (line) => logs[index].push(JSON.parse(line)) });
    const context = { db, log, events: createEventBus(), now: Date.now };
    const leftovers = new Leftovers(context, [{ token, folder: join(folder, String(token)) }]);
    await leftovers.store();
    await eventually(() => !existsSync(join(folder, String(token))));
    await leftovers.stop();
  }
  expect(logs.flat().filter(({ err }) => err)).toEqual([]);
  return logs[0].flatMap(({ items }) => items);
}

const START = Date.now() - 3_600_000;
const timeOf = (seconds) => START + seconds * 1000;
const TAKEN = 100;

// Each alarm is [raised, cleared] in seconds. One that is stored and has a `clear` in the spool was on before the outage.
test.each([
  ['with no next owner it stays on', { spooled: [[10]], isTaken: false }, [[10]]],
  ['one that came and went is added', { spooled: [[10, 20]], stored: [[101]] }, [[10, 20], [101]]],
  ['one that the next owner found on gets its start', { spooled: [[10]], stored: [[101]] }, [[10]]],
  [
    'one whose end nobody saw is closed as such',
    { spooled: [[10]], stored: [[200]] },
    [[10, TAKEN, 'handedOver'], [200]],
  ],
  ['one that the next owner found over gets its end', { stored: [[1, 101]], clear: 20 }, [[1, 20]]],
  ['one that the next owner holds as on stays on', { stored: [[1]], clear: 20, spooled: [[30]], aside: 2 }, [[1]]],
  ['one from after the takeover is only logged', { spooled: [[110, 120]], aside: 1 }, []],
])('of the alarms, %s', async (_, { spooled = [], stored = [], clear, isTaken = true, aside = 0 }, expected) => {
  const deviceId = randomUUID();
  const about = { deviceId, deviceName: 'Set', model: 'hgm8151', siteId: randomUUID(), siteName: 'Site' };
  const what = { timeZone: 'UTC', simulated: false, point: 'p', label: 'P', advice: '', severity: 'warning' };
  const clearOf = (id, seconds) => ({ type: 'clear', id, at: timeOf(seconds), reason: 'normal', readings: [] });
  function changesOf([raised, cleared]) {
    const row = { ...about, ...what, readings: [], raisedAt: new Date(timeOf(raised)) };
    const raise = { type: 'raise', id: randomUUID(), row };
    return cleared ? [raise, clearOf(raise.id, cleared)] : [raise];
  }
  const known = stored.flatMap(changesOf);
  await storeChanges(db, known, Date.now());
  const changes = [...(clear ? [clearOf(known[0].id, clear)] : []), ...spooled.flatMap(changesOf)];

  expect(await storeSpool('alarms', changes, [deviceId], isTaken && timeOf(TAKEN))).toHaveLength(aside);
  const rows = await db.alarm.findMany({ where: { deviceId }, orderBy: { raisedAt: 'asc' } });
  expect(rows.map((row) => [row.raisedAt.getTime(), row.clearedAt?.getTime(), row.clearReason])).toEqual(
    expected.map(([raised, cleared, reason = 'normal']) => [
      timeOf(raised),
      cleared && timeOf(cleared),
      cleared ? reason : null,
    ]),
  );
});

test.each([
  ['with no next owner all goes on', null, [false, true], 0],
  ['what the next owner found under way is not doubled', 0, [false, true], 2],
  ['what was over when it came is kept, with no known end', 1, [false, false], 0],
  ['the next owner’s transfer stays once somebody has written on it', 0, [false, true], 2, true],
])('of outages and runs, %s', async (_, utilityAtTakeover, open, aside, hasNote = false) => {
  const plant = plantWith(['ats-245-dc', 'hgm8151']);
  const site = watchedSite([plant]);
  const { siteId } = site.place;
  const snapshots = [];
  function play(utility, seconds) {
    site.setUtility(utility);
    site.pass(seconds);
    snapshots.push(takeSnapshot(site.scene));
  }
  play(1, 5);
  const [stored] = snapshots;
  for (const utility of [0, 1, 0]) play(utility, 90);
  const spooled = snapshots.slice(1);

  let takenAt;
  if (utilityAtTakeover !== null) {
    plant.units.forEach((unit) => (unit.silent = true));
    play(utilityAtTakeover, 90);
    plant.units.forEach((unit) => (unit.silent = false));
    site.scene.watch = watchOf(stored);
    site.restart();
    takenAt = site.now();
    play(utilityAtTakeover, 5);
    const { records, watches } = merge(snapshots.slice(-1));
    await storeRecords(db, records, watches);
  }
  const deviceIds = plant.units.map(({ device }) => device.id);
  const noted = hasNote ? await db.transfer.findMany({ where: { siteId } }) : [];
  for (const { id: recordId, startedAt: at } of noted) {
    const note = { kind: 'note', at, userName: 'Operator', text: 'Seen on site' };
    await db.testEntry.create({ data: { ...note, id: randomUUID(), recordId, recordStartedAt: at, siteId } });
  }

  expect(await storeSpool('outages-and-runs', spooled, deviceIds, takenAt)).toHaveLength(aside);
  const query = { where: { siteId }, orderBy: { startedAt: 'asc' } };
  expect((await db.outage.findMany(query)).map(({ record }) => record.open)).toEqual(open);
  expect((await db.run.findMany(query)).map(({ endedAt }) => endedAt === null)).toEqual(open);
  const transfers = (await db.transfer.findMany(query)).map(({ record }) => record);
  expect(transfers.slice(3).map(({ id }) => id)).toEqual(hasNote ? [noted[0].id] : []);
  expect(transfers.slice(0, 3).map(({ to, gaps }) => [to, gaps])).toEqual(
    ['generator', 'utility', 'generator'].map((to) => [to, []]),
  );
  expect(transfers.map(({ runId }) => runId)).toContain((await db.run.findMany(query)).at(-1).id);
  const { state } = await db.siteWatch.findUnique({ where: { siteId } });
  expect(state).toEqual(watchOf(snapshots.at(-1)));
});

// Each event is a mode and a time in seconds. The stored ones are the next owner's, of which the first is after the gap.
test.each([
  ['what the next owner found is listed once, as it was seen', { off: 10 }, { off: 101 }, { off: 10 }],
  ['a change that only the next owner found stays', { off: 10, test: 20 }, { off: 101 }, null],
  ['a change that the next owner saw stays', { off: 10 }, { test: 101, off: 105 }, null],
])('of the events, %s', async (_, spooled, stored, only) => {
  const deviceId = randomUUID();
  const about = { deviceId, deviceName: 'Set', siteId: randomUUID(), siteName: 'Site', timeZone: 'UTC' };
  const entriesOf = (modes) =>
    Object.entries(modes).map(([to, seconds]) => {
      const [at, afterGap] = [new Date(timeOf(seconds)), seconds === 101];
      const change = { kind: 'modeChanged', source: null, from: 'auto', to, at, afterGap };
      const event = { ...about, ...change, id: randomUUID(), simulated: false, unchangedAt: afterGap ? null : at };
      return { deviceId, events: [event], known: { model: 'hgm8151', facts: { mode: to } } };
    });
  await storeEntries(db, entriesOf(stored), true);

  await storeSpool('events', entriesOf(spooled), [deviceId], timeOf(TAKEN));
  const rows = await db.plantEvent.findMany({ where: { deviceId }, orderBy: { at: 'asc' } });
  expect(rows.map(({ to, at }) => [to, (at - START) / 1000])).toEqual(
    (only ? [only] : [spooled, stored]).flatMap(Object.entries),
  );
  expect((await db.plantFacts.findUnique({ where: { deviceId } })).facts).toEqual({ mode: 'off' });
});

test('late readings move the gap from where the next owner found the rows to end, to where they do', async () => {
  const plant = plantWith(['hgm8151']);
  const deviceId = plant.units[0].device.id;
  const entries = [];
  const startRecorder = () => new Recorder((entry) => entries.push(entry));
  let recorder = startRecorder();
  const site = watchedSite([plant], (poll, changed) => recorder?.record(poll, changed));
  const play = (seconds) => (site.pass(seconds), entries.splice(0));
  async function gapStarts() {
    const rows = await db.$queryRaw`
      SELECT at FROM (SELECT * FROM state_changes UNION ALL SELECT * FROM readings) AS kept
      JOIN streams ON id = stream_id WHERE device_id = ${deviceId}::uuid AND counts IS NULL`;
    return rows.map(({ at }) => at.getTime());
  }

  await new HistoryWriter(db).write(play(10));
  const spooled = play(200);
  recorder = undefined;
  play(60);
  const takenAt = site.now();
  recorder = startRecorder();
  await new HistoryWriter(db).write(play(5));
  const lastSpooledAt = Math.max(...spooled.map(({ row }) => row.at));
  expect((await gapStarts()).map((at) => at < lastSpooledAt)).toEqual([true, true]);

  await storeSpool('readings', spooled, [deviceId], takenAt);
  expect((await gapStarts()).map((at) => at > lastSpooledAt && at < takenAt - 50_000)).toEqual([true, true]);
});

test('late readings keep the blank where only the states could not be read', async () => {
  const plant = plantWith(['hgm8151']);
  const deviceId = plant.units[0].device.id;
  const entries = [];
  const recorder = new Recorder((entry) => entries.push(entry));
  const site = watchedSite([plant], (poll, changed) => recorder.record(poll, changed));
  site.pass(200);
  const index = entries.findLastIndex(({ table, row }) => table === 'readings' && row.at < site.now() - 70_000);
  const { stream, row } = entries[index];
  entries.splice(index, 0, { stream, table: 'state_changes', row: { at: row.at, counts: null, misses: null } });

  await storeSpool('readings', entries, [deviceId], site.now() + 60_000);
  const blanks = await db.$queryRaw`
    SELECT at FROM state_changes JOIN streams ON id = stream_id WHERE device_id = ${deviceId}::uuid AND counts IS NULL`;
  expect(blanks.map(({ at }) => at.getTime())).toContain(row.at);
});
