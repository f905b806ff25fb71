import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { checkServer, migrate } from '@/server/db/migrate';
import { createTestDatabase, type TestDatabase } from '../support/database';

let database: TestDatabase;
let folder: string;

beforeEach(async () => {
  database = await createTestDatabase({ empty: true });
  folder = mkdtempSync(join(tmpdir(), 'gendeck-migrations-'));
  write('1_first', 'CREATE TABLE first (id int);\n');
});
afterEach(async () => {
  await database.drop();
  rmSync(folder, { recursive: true });
});

function write(name: string, sql: string) {
  mkdirSync(join(folder, name), { recursive: true });
  writeFileSync(join(folder, name, 'migration.sql'), sql);
}
const run = () => migrate(database.url, folder);

test('applies each migration once and in order, however many processes start together', async () => {
  write('2_second', 'SELECT pg_sleep(0.1); ALTER TABLE first ADD name text;');
  expect((await Promise.all([run(), run(), run()])).flat()).toEqual(['1_first', '2_second']);
});

test('leaves nothing of a migration that fails', async () => {
  write('2_second', 'CREATE TABLE second (id int); SELECT missing;');
  await expect(run()).rejects.toThrow(/2_second.*"missing" does not exist/);
  write('2_second', 'CREATE TABLE second (id int);');
  expect(await run()).toEqual(['2_second']);
});

test('refuses a database newer than the program', async () => {
  await run();
  rmSync(join(folder, '1_first'), { recursive: true });
  await expect(run()).rejects.toMatchObject({ code: 'database_newer' });
});

test('refuses an edited migration, but not other line ends', async () => {
  await run();
  write('1_first', 'CREATE TABLE first (id int);\r\n');
  expect(await run()).toEqual([]);
  write('1_first', 'CREATE TABLE first (id bigint);\n');
  await expect(run()).rejects.toMatchObject({ code: 'migration_changed' });
});

test('refuses a server that is too old or not in UTF-8', () => {
  expect(() => checkServer({ version: '14.9 (Debian)', encoding: 'UTF8' })).toThrow(/14\.9.*15 or later/);
  expect(() => checkServer({ version: '15.0', encoding: 'LATIN1' })).toThrow(/LATIN1/);
  expect(() => checkServer({ version: '15.0', encoding: 'UTF8' })).not.toThrow();
});
