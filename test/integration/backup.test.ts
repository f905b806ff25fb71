import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, inject, onTestFinished, test } from 'vitest';
import { checkArchive, readArchive, writeArchive } from '@/server/backup/archive';
import { dump } from '@/server/backup/dump';
import { restore } from '@/server/backup/restore';
import { withConnection } from '@/server/db/connection';
import { occupyDatabase } from '@/server/db/embedded/visit';
import { migrate, readMigrations } from '@/server/db/migrate';
import { contentsOf, gendeckOn, loadFixture, ownedDatabase, temporaryFolder } from '../support/backup';
import { createTestDatabase } from '../support/database';
import { FIXTURE } from '../support/fixture';
import { launch } from '../support/product';

const query = async (url: string, sql: string) => (await withConnection(url, (client) => client.query(sql))).rows;

async function emptyDatabase() {
  const { url, drop } = await createTestDatabase({ empty: true });
  onTestFinished(drop);
  return url;
}

async function fullDatabase() {
  const url = await emptyDatabase();
  await loadFixture(url);
  await migrate(url);
  return url;
}

const plainOwnersDatabase = () =>
  ownedDatabase(inject('postgresUrl'), `owner_${randomBytes(4).toString('hex')}`, (name) =>
    inject('postgresUrl')
      .replace(/\/\/.*@/, `//${name}:${name}@`)
      .replace('/postgres?', `/${name}?`),
  );

async function restoreInto(url: string, path: string, choices = {}) {
  const plan = { path, manifest: await checkArchive(path), migrations: readMigrations(), ...choices };
  return withConnection(url, (client) => restore(client, plan));
}

/** A sound file with other contents. */
async function forge(change: (manifest, rows: Record<string, Buffer>) => void) {
  const rows = {};
  const manifest = await readArchive(FIXTURE.backup, async ({ name }, part) => void (rows[name] = await buffer(part)));
  change(manifest, rows);
  const path = join(temporaryFolder(), 'forged');
  await writeArchive(path, manifest, async function* ({ name }) {
    yield rows[name];
  });
  return path;
}

test('goes from an embedded database in use to a plain owner’s external one and back, row for row', async () => {
  const [source, other, files] = [temporaryFolder(), temporaryFolder(), temporaryFolder()];
  const [there, back] = [join(files, 'there'), join(files, 'back')];
  const key = randomBytes(32).toString('hex');
  writeFileSync(join(source, 'secret.key'), key);
  const original = await occupyDatabase({ dataDir: source }, async (url) => {
    await loadFixture(url);
    await migrate(url);
    expect(await gendeckOn(source).succeeds('backup', there)).toContain('also need secret.key');
    expect(await gendeckOn(source).refuses('restore', there, '--replace')).toContain('Stop it first');
    expect(await query(url, "SELECT subject FROM audit_entries WHERE action = 'backup.create'")).toEqual([
      { subject: 'there' },
    ]);
    return contentsOf(url);
  });
  expect(original.rows.incident_readings.length).toBeGreaterThan(100);
  expect(statSync(there).mode & 0o777).toBe(0o600);
  expect(gunzipSync(readFileSync(there)).includes(key)).toBe(false);

  const external = await plainOwnersDatabase();
  expect(await gendeckOn(other, external).succeeds('restore', there, '--send-waiting')).toContain('need another key');
  expect(await contentsOf(external)).toEqual(original);
  await expect(query(external, 'DELETE FROM audit_entries')).rejects.toThrow('append-only');

  const itsKey = randomBytes(32).toString('hex');
  await gendeckOn(other, external, { GENDECK_SECRET_KEY: itsKey }).succeeds('backup', back, '--with-key');
  mkdirSync(join(source, 'spool'));
  await gendeckOn(source).succeeds('restore', back, '--replace', '--send-waiting');
  expect(await occupyDatabase({ dataDir: source }, contentsOf)).toEqual(original);
  const keys = readdirSync(source).filter((name) => name.startsWith('secret.key'));
  expect(keys.sort().map((name) => readFileSync(join(source, name), 'utf8').trim())).toEqual([itsKey, key]);
  expect(existsSync(join(source, 'spool'))).toBe(false);
  expect(readdirSync(files).sort()).toEqual(['back', 'there']);
}, 240_000);

test('is of one moment, while others write', async () => {
  const url = await fullDatabase();
  const path = join(temporaryFolder(), 'backup');
  let isDone = false;
  let pairs = 0;
  const writing = withConnection(url, async (client) => {
    for (; !isDone; pairs++) {
      await client.query(`INSERT INTO demo_controllers VALUES ('pair${pairs}', 0);
        INSERT INTO test_reminders VALUES ('pair${pairs}')`);
    }
  });
  await expect.poll(() => pairs, { timeout: 20_000 }).toBeGreaterThan(0);
  await withConnection(url, (client) => dump(client, path, null)).finally(() => (isDone = true));
  await writing;
  const found: Record<string, number> = {};
  await readArchive(path, async ({ name }, rows) => {
    found[name] = (await buffer(rows)).toString().match(/^pair/gm)?.length;
  });
  expect(found.demo_controllers).toBeLessThan(pairs);
  expect(found.test_reminders).toBe(found.demo_controllers);
});

test('closes what was under way, and migrates forward', async () => {
  const url = await fullDatabase();
  const path = join(temporaryFolder(), 'backup');
  await query(
    url,
    `UPDATE commands SET status = 'pending' WHERE id = (SELECT id FROM commands LIMIT 1);
     UPDATE deliveries SET status = 'pending'; UPDATE report_mailings SET next_month = '2020-01'`,
  );
  await withConnection(url, (client) => dump(client, path, null));
  const later = { name: '99990101000000_later', checksum: 'later', sql: 'ALTER TABLE sites RENAME name TO title' };

  const outcome = await restoreInto(url, path, { replace: true, migrations: [...readMigrations(), later] });
  expect(outcome).toMatchObject({ commandsClosed: 1, mailingsMovedOn: 1, migrationsApplied: 1 });
  expect(await query(url, 'SELECT DISTINCT status FROM deliveries')).toEqual([{ status: 'failed' }]);
  expect(await query(url, "SELECT status FROM commands WHERE code = 'interrupted'")).toEqual([
    { status: 'unconfirmed' },
  ]);
  expect(await query(url, "SELECT FROM report_mailings WHERE next_month = '2020-01'")).toEqual([]);
  expect(await query(url, 'SELECT title FROM sites')).not.toEqual([]);

  // The way back from an upgrade.
  await restoreInto(url, path, { replace: true, sendWaiting: true });
  expect(await migrate(url)).toEqual([]);
  expect(await query(url, 'SELECT DISTINCT status FROM deliveries')).toEqual([{ status: 'pending' }]);
});

test('a restore that is refused or fails leaves the target as it was', async () => {
  const url = await fullDatabase();
  await query(url, "UPDATE sites SET name = name || ' since'");
  const before = await contentsOf(url);
  const replacing = (path: string) => restoreInto(url, path, { replace: true });

  await expect(restoreInto(url, FIXTURE.backup)).rejects.toThrow('already holds data. Add --replace');
  await withConnection(url, () => expect(replacing(FIXTURE.backup)).rejects.toThrow('A GenDeck is using'));
  const newer = await forge(({ migrations }) => migrations.push({ name: '99990101000000_later', checksum: '' }));
  await expect(replacing(newer)).rejects.toThrow('The backup is newer than this GenDeck');
  const badRow = await forge((_, rows) => (rows.users = Buffer.from('nonsense\n')));
  await expect(replacing(badRow)).rejects.toThrow('Nothing was changed');
  const orphans = await forge((_, rows) => (rows.sites = Buffer.alloc(0)));
  await expect(replacing(orphans)).rejects.toThrow('violates foreign key');
  await query(url, 'CREATE TABLE dashboards (id int)');
  await expect(replacing(FIXTURE.backup)).rejects.toThrow('dashboards, which is not GenDeck’s');
  await query(url, 'DROP TABLE dashboards');
  expect(await contentsOf(url)).toEqual(before);
});

test('a file that is cut, changed or something else is refused', async () => {
  const path = join(temporaryFolder(), 'file');
  const whole = readFileSync(FIXTURE.backup);
  const plain = gunzipSync(whole);
  const flipped = (bytes: Buffer, at: number) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);
  const zip = (bytes: Buffer | string) => gzipSync(bytes, { level: 0 });
  for (const [bytes, code] of [
    [whole.subarray(0, whole.length >> 1), 'backup_damaged'],
    [whole.subarray(0, -1), 'backup_damaged'],
    [flipped(whole, whole.length >> 1), 'backup_damaged'],
    [zip(flipped(plain, plain.indexOf('Contractor'))), 'backup_damaged'],
    [zip(plain.subarray(0, -65)), 'backup_damaged'],
    [Buffer.concat([whole, whole]), 'backup_damaged'],
    [zip('GenDeck backup, format 2\n'), 'backup_newer'],
    [zip('SELECT 1;\n'), 'not_a_backup'],
    ['plain text', 'not_a_backup'],
    ['', 'not_a_backup'],
  ] as const) {
    writeFileSync(path, bytes);
    await expect(checkArchive(path)).rejects.toMatchObject({ code });
  }

  const dataDir = join(temporaryFolder(), 'new');
  writeFileSync(path, whole.subarray(0, -100));
  expect(await gendeckOn(dataDir).refuses('restore', path)).toContain('damaged or incomplete');
  expect(await gendeckOn(dataDir).succeeds('restore', FIXTURE.backup, '--check')).toContain('can restore');
  expect(existsSync(dataDir)).toBe(false);
});

test('a backup that cannot be made says why, and leaves no file', async () => {
  const [url, folder] = [await fullDatabase(), temporaryFolder()];
  const [path, taken] = [join(folder, 'backup'), join(folder, 'taken')];
  writeFileSync(taken, 'precious');
  expect(await gendeckOn(folder, url).refuses('backup', taken)).toContain('add --replace');
  expect(await gendeckOn(folder, url).refuses('backup', join(folder, 'absent', 'backup'))).toContain('ENOENT');
  expect(await gendeckOn(folder, await emptyDatabase()).refuses('backup', path)).toContain('no GenDeck data');

  await withConnection(url, async (client) => {
    await client.query('BEGIN; LOCK TABLE users');
    const { child, ended } = launch(['backup', taken, '--replace', '--data-dir', folder], {
      env: { DATABASE_URL: url },
    });
    const waiters = async () =>
      (await client.query("SELECT FROM pg_locks WHERE NOT granted AND relation = 'users'::regclass")).rowCount;
    await expect.poll(waiters, { timeout: 30_000 }).toBeGreaterThan(0);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/^gendeck: .*interrupted.*\n$/) });
  });
  expect(readdirSync(folder)).toEqual(['taken']);
  expect(readFileSync(taken, 'utf8')).toBe('precious');
});
