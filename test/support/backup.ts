import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { checkArchive } from '@/server/backup/archive';
import { load } from '@/server/backup/load';
import { withConnection } from '@/server/db/connection';
import { readMigrations } from '@/server/db/migrate';
import { FIXTURE, rowsOf } from './fixture';
import { launch } from './product';

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'gendeck-backup-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Leaves an empty database as the first release left it: nothing is migrated or tidied. */
export const loadFixture = (url: string) =>
  withConnection(url, async (client) => {
    await client.query('BEGIN');
    await load(client, FIXTURE.backup, await checkArchive(FIXTURE.backup), readMigrations());
    await client.query('COMMIT');
  });

/** A database whose owner is no superuser. `urlFor` gives the address by the name that they share. */
export async function ownedDatabase(serverUrl: string, name: string, urlFor: (name: string) => string) {
  await withConnection(serverUrl, async (client) => {
    await client.query(`CREATE ROLE ${name} LOGIN PASSWORD '${name}'`);
    await client.query(`ALTER ROLE ${name} SET timezone = 'Asia/Kathmandu'`);
    await client.query(`ALTER ROLE ${name} SET datestyle = 'SQL, DMY'`);
    await client.query(`CREATE DATABASE ${name} OWNER ${name} TEMPLATE template0`);
  });
  return urlFor(name);
}

const STRUCTURE = `
  SELECT format('%s = %s', sequencename, last_value) AS fact FROM pg_sequences
  UNION ALL SELECT format('%s %s', relname, pg_get_expr(relpartbound, oid)) FROM pg_class WHERE relispartition AND relkind = 'r'
  UNION ALL SELECT format('%s %s', conname, pg_get_constraintdef(oid)) FROM pg_constraint WHERE contype = 'f'
  UNION ALL SELECT format('%s %s %s', tgrelid::regclass, tgname, tgenabled) FROM pg_trigger WHERE NOT tgisinternal
  UNION ALL SELECT format('%s has %s indexes', tablename, count(*)) FROM pg_indexes WHERE schemaname = 'public' GROUP BY tablename
  UNION ALL SELECT format('%s %s', migration_name, checksum) FROM _prisma_migrations`;

/** Every row, sequence, partition, key and trigger, but for the audit entries of backing up and restoring. */
export const contentsOf = (url: string) =>
  withConnection(url, async (client) => {
    await client.query('SET datestyle = ISO');
    const rows = await rowsOf(client);
    rows.audit_entries = rows.audit_entries.filter((row) => !row.includes('"action": "backup.'));
    return { rows, structure: (await client.query(STRUCTURE)).rows.map(({ fact }) => fact).sort() };
  });

/** Runs the built program on a data folder, and on an external database if one is named. */
export function gendeckOn(dataDir: string, DATABASE_URL = '', env = {}) {
  const run = (...args: string[]) => launch([...args, '--data-dir', dataDir], { env: { DATABASE_URL, ...env } }).ended;
  return {
    async succeeds(...args: string[]) {
      const { code, stdout, stderr } = await run(...args);
      expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
      return stdout;
    },
    /** Gives the one line of its refusal. */
    async refuses(...args: string[]) {
      const { code, stderr } = await run(...args);
      expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/^gendeck: .+\n$/) });
      return stderr;
    },
  };
}
