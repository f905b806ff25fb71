import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { claimDataFolder, type DataFolder } from '@/server/data-folder';
import { connectDb } from '@/server/db/client';
import { withConnection } from '@/server/db/connection';
import { type EmbeddedDatabase, startEmbedded } from '@/server/db/embedded';

const log = pino({ level: 'silent' });
const parent = mkdtempSync(join(tmpdir(), 'gendeck-embedded-'));
// Under a private parent, too long for a socket, and with characters that a shell or a URL would trip on.
const path = join(parent, `données, "$HOME" 100% #1 ${'long '.repeat(20)}`, 'data');
const cluster = join(path, 'postgres');
const pidFile = join(cluster, 'postmaster.pid');
const serverPid = () => Number.parseInt(readFileSync(pidFile, 'utf8'));

let folder: DataFolder;
let database: EmbeddedDatabase;
const query = (sql: string, url = database.url) =>
  withConnection(url, async (client) => (await client.query(sql)).rows);
const kept = () => query('SELECT word FROM kept');

beforeAll(async () => {
  folder = await claimDataFolder(path);
  // What a first start leaves when it is killed during initdb.
  mkdirSync(join(path, 'postgres.draft-abc123', 'data', 'base'), { recursive: true });
  database = await startEmbedded(folder, log);
  await query("CREATE TABLE kept AS SELECT 'Zürich' AS word");
});
afterAll(async () => {
  await database?.stop();
  await folder.release();
  rmSync(parent, { recursive: true });
});

test('is private: off the network, behind a password, and with no folder opened up', async () => {
  expect(await query('SHOW listen_addresses')).toEqual([{ listen_addresses: '' }]);
  await expect(query('SELECT 1', database.url.replace(/:\w+@/, ':wrong@'))).rejects.toThrow(/authentication failed/);
  expect([parent, path, cluster].map((name) => statSync(name).mode & 0o777)).toEqual([0o700, 0o700, 0o700]);
});

test('knows Unicode and keeps UTC', async () => {
  expect(await query("SELECT upper(word), current_setting('timezone') AS zone FROM kept")).toEqual([
    { upper: 'ZÜRICH', zone: 'UTC' },
  ]);
});

test('clears away an interrupted first start', () => {
  expect(readdirSync(path).filter((name) => name.startsWith('postgres'))).toEqual(['postgres']);
});

test('comes back when it dies, and so does a client that was connected', async () => {
  const db = connectDb(database.url);
  onTestFinished(() => db.$disconnect());
  await db.$queryRaw`SELECT 1`;
  const pid = serverPid();
  process.kill(pid, 'SIGKILL');
  await expect.poll(serverPid, { timeout: 40_000 }).not.toBe(pid);
  await expect.poll(() => db.$queryRaw`SELECT word FROM kept`, { timeout: 40_000 }).toEqual([{ word: 'Zürich' }]);
});

test('leaves alone another program that has come by the old process id', async () => {
  const before = readFileSync(pidFile, 'utf8');
  await database.stop();
  const { uid, gid } = statSync(cluster);
  const bystander = spawn('sleep', ['60'], { uid, gid, cwd: '/' });
  onTestFinished(() => void bystander.kill());
  for (const file of [pidFile, join(cluster, '.s.PGSQL.5432.lock')]) {
    writeFileSync(file, before.replace(/^\d+/, String(bystander.pid)));
  }
  database = await startEmbedded(folder, log);
  expect(await kept()).toHaveLength(1);
  expect(bystander.signalCode).toBeNull();
});

test.runIf(process.getuid?.() === 0)('takes data that root has restored from a copy', async () => {
  await database.stop();
  execFileSync('chown', ['-R', '0:0', cluster]);
  execFileSync('chmod', ['755', cluster]);
  database = await startEmbedded(folder, log);
  expect(await kept()).toHaveLength(1);
});

test('refuses the data of another major version', async () => {
  const other = await claimDataFolder(join(parent, 'old'));
  onTestFinished(() => other.release());
  mkdirSync(join(other.path, 'postgres'));
  writeFileSync(join(other.path, 'postgres', 'PG_VERSION'), '16\n');
  await expect(startEmbedded(other, log)).rejects.toThrow(/data of PostgreSQL 16.*has PostgreSQL 18/);
});

describe('the data folder', () => {
  test('is refused while it is held', async () => {
    await expect(claimDataFolder(path)).rejects.toMatchObject({ code: 'data_folder_in_use' });
  });

  test('never goes to two claimants, and is free again afterwards', async () => {
    const contested = join(parent, 'contested');
    const claims = await Promise.allSettled(Array.from({ length: 8 }, () => claimDataFolder(contested)));
    const winners = claims.filter((claim) => claim.status === 'fulfilled');
    expect(winners.length).toBeLessThanOrEqual(1);
    await winners[0]?.value.release();
    await (await claimDataFolder(contested)).release();
    expect(readdirSync(contested)).toEqual([]);
  });
});
