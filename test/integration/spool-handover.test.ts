// Whose spool it is, and who stores it.
import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { pino } from 'pino';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { storeChanges } from '@/server/alarms/changes';
import { Leftovers } from '@/server/cluster/leftovers';
import { recordClaims } from '@/server/cluster/leftovers/claims';
import { adoptSpool, folderOf, spoolsOf, waitingIn } from '@/server/cluster/leftovers/folders';
import { watchStranded } from '@/server/cluster/leftovers/stranded';
import { succeedWorkers } from '@/server/cluster/leftovers/without-role';
import { withConnection } from '@/server/db/connection';
import { Spool } from '@/server/db/spool';
import { createEventBus } from '@/server/events';
import { temporaryFolder } from '../support/backup';
import { eventually } from '../support/control';
import { createTestDatabase } from '../support/database';
import { outboxOn } from '../support/outbox';

const log = pino({ level: 'silent' });
const minutesAgo = (minutes) => Date.now() - minutes * 60_000;
let database, db, context;
beforeAll(async () => {
  ({ db } = database = await createTestDatabase());
  context = { db, log, events: createEventBus(), now: Date.now };
});
afterAll(() => database.drop());

function raiseOf(deviceId, atMs) {
  const about = { deviceId, deviceName: 'Set', model: 'hgm8151', siteId: randomUUID(), siteName: 'Site' };
  const what = { timeZone: 'UTC', simulated: false, point: 'p', label: 'P', advice: '', severity: 'warning' };
  return { type: 'raise', id: randomUUID(), row: { ...about, ...what, readings: [], raisedAt: new Date(atMs) } };
}

function leave(folder, ...batches) {
  const spool = new Spool(folder, 'alarms', { maxBytes: Infinity }, log);
  for (const batch of batches) spool.append(batch);
}

async function storeAsWorker(root, name) {
  const leftovers = new Leftovers(context, spoolsOf(root, [name]));
  await leftovers.store();
  await eventually(() => spoolsOf(root, [name]).length === 0);
  await leftovers.stop();
}

const endsOf = async (deviceId) => (await db.alarm.findMany({ where: { deviceId } })).map((row) => row.clearReason);

test('a replay that loses its lock stops, and the next stores nothing twice and loses nothing', async () => {
  const channel = await outboxOn(db).addChannel();
  const [root, deviceId] = [temporaryFolder(), randomUUID()];
  const firstBatch = Array.from({ length: 250 }, () => raiseOf(randomUUID(), minutesAgo(9)));
  const late = raiseOf(deviceId, minutesAgo(9));
  await recordClaims(db, 1, [deviceId], minutesAgo(10));
  leave(folderOf(root, 'a', 1), firstBatch, [late]);
  const takenAt = minutesAgo(1);
  const heir = raiseOf(deviceId, takenAt + 1000);
  await storeChanges(db, [heir], Date.now());

  let replay;
  await withConnection(database.url, async (client) => {
    const ours = 'database = (SELECT oid FROM pg_database WHERE datname = current_database())';
    await client.query('BEGIN; LOCK alarms IN SHARE MODE');
    replay = new Leftovers(context, spoolsOf(root, ['a'])).store().catch((error) => error);
    // The first batch is under way, and waits for the table.
    const writer = await eventually(
      async () => (await client.query(`SELECT pid FROM pg_locks WHERE ${ours} AND NOT granted`)).rows[0],
    );
    const ended = await client.query(
      `SELECT pg_terminate_backend(pid, 10000) FROM pg_locks WHERE ${ours} AND locktype = 'advisory' AND pid <> $1`,
      [writer.pid],
    );
    expect(ended.rowCount).toBe(1);
    await recordClaims(db, 2, [deviceId], takenAt);
    await client.query('COMMIT');
  });
  expect(await replay).toMatchObject({ code: 'spool_not_stored' });
  expect(await db.alarm.count()).toBe(251);

  await storeAsWorker(root, 'a');
  expect([await db.alarm.count(), await db.delivery.count({ where: { channelId: channel.id } })]).toEqual([251, 251]);
  expect(await db.alarm.findMany({ where: { deviceId } })).toMatchObject([
    { id: heir.id, raisedAt: late.row.raisedAt },
  ]);
});

test('each change between workers and one process stores what the other left, and late spools give way', async () => {
  const [root, elsewhere] = [temporaryFolder(), temporaryFolder()];
  const [near, far, alone] = [randomUUID(), randomUUID(), randomUUID()];
  const runAlone = async (atMs) => (await succeedWorkers({ ...context, now: () => atMs }, root)).stop();
  await recordClaims(db, 11, [near, alone], minutesAgo(60));
  await recordClaims(db, 12, [far], minutesAgo(60));
  leave(folderOf(root, 'near', 11), [raiseOf(near, minutesAgo(50))]);
  leave(folderOf(elsewhere, 'far', 12), [raiseOf(far, minutesAgo(50))]);

  await runAlone(minutesAgo(40));
  expect([await endsOf(near), waitingIn(folderOf(root, 'near', 11))]).toEqual([[null], []]);

  leave(root, [raiseOf(alone, minutesAgo(30))]);
  await Promise.all([adoptSpool(db, root, 'a', 13), adoptSpool(db, root, 'b', 14)]);
  expect([waitingIn(root), spoolsOf(root, ['a', 'b']).length]).toEqual([[], 1]);
  for (const name of ['a', 'b']) await storeAsWorker(root, name);
  expect(await endsOf(alone)).toEqual([null]);

  await storeAsWorker(elsewhere, 'far');
  expect(await endsOf(far)).toEqual(['handedOver']);
});

test('a spool whose worker has no lease is told of once, with the remedy', async () => {
  const root = temporaryFolder();
  const lines = [];
  const look = watchStranded({ db, log: pino({}, { write: (line) => lines.push(JSON.parse(line).msg) }) }, root);
  await db.workerLease.create({ data: { name: 'running', expiresAt: new Date() } });
  for (const name of ['running', 'gone']) leave(folderOf(root, name, 1), [raiseOf(randomUUID(), 0)]);
  mkdirSync(folderOf(root, 'done', 2), { recursive: true });
  await look();
  await look();
  expect(lines).toEqual([expect.stringContaining('--worker-name gone ')]);
});
