import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { GenDeckError } from '@/lib/errors';
import { packageRoot } from '../package-root';
import { withConnection } from './connection';

const OLDEST_POSTGRES = 15;
/** The key that Prisma's own tools lock, so that they and we wait for each other. */
const LOCK_KEY = 72707369;
export const LEDGER = '_prisma_migrations';
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS ${LEDGER} (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`;

interface AppliedMigration {
  name: string;
  checksum: string;
}

export interface Migration extends AppliedMigration {
  sql: string;
}

export function readMigrations(folder = join(packageRoot, 'prisma', 'migrations')): Migration[] {
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );
  return names.sort().map((name) => {
    // Git may change line ends in a checkout, which must not change the checksum.
    const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

/** Refuses a server that could not hold our tables or our users' text. */
export function checkServer({ version, encoding }: { version: string; encoding: string }) {
  if (Number.parseInt(version) < OLDEST_POSTGRES) {
    const message = `The database runs PostgreSQL ${version}, and GenDeck needs ${OLDEST_POSTGRES} or later.`;
    throw new GenDeckError('database_too_old', message);
  }
  if (encoding !== 'UTF8') {
    const message = `The database's encoding is ${encoding}. Create one with ENCODING 'UTF8' and name it in DATABASE_URL.`;
    throw new GenDeckError('database_encoding', message);
  }
}

/** Checks the server, and keeps other migrations out until this connection ends. */
export async function lockSchema(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ version: string; encoding: string }>(
    "SELECT current_setting('server_version') AS version, current_setting('server_encoding') AS encoding",
  );
  rows.forEach(checkServer);
  await client.query('SELECT pg_advisory_lock($1)', [LOCK_KEY]);
}

export async function findApplied(client: pg.Client): Promise<AppliedMigration[]> {
  const { rows } = await client.query<AppliedMigration>(
    `SELECT migration_name AS name, checksum FROM ${LEDGER}
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name COLLATE "C"`,
  );
  return rows;
}

/** What `holder` lacks. Throws if it has a migration that is not among ours. */
export function pendingAfter(applied: AppliedMigration[], migrations: Migration[], holder: 'database' | 'backup') {
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      const message = `The ${holder} is newer than this GenDeck: it has the migration ${name}. Upgrade GenDeck.`;
      throw new GenDeckError(`${holder}_newer`, message);
    }
    if (known.checksum !== checksum) {
      const message = `The migration ${name} has changed since it was applied to this ${holder}. Reinstall GenDeck.`;
      throw new GenDeckError('migration_changed', message);
    }
  }
  return migrations.filter(({ name }) => !applied.some((row) => row.name === name));
}

export const createLedger = (client: pg.Client) => client.query(CREATE_LEDGER);

/** In the caller's transaction. */
export async function applyMigration(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  await client.query(sql);
  await client.query(
    `INSERT INTO ${LEDGER} (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), checksum, name],
  );
}

/** Applies the migrations that the database lacks, each whole or not at all, and gives their names. */
export function migrate(url: string, folder?: string): Promise<string[]> {
  return withConnection(url, async (client) => {
    let step = 'prepare the database';
    try {
      await lockSchema(client);
      await createLedger(client);
      const pending = pendingAfter(await findApplied(client), readMigrations(folder), 'database');
      for (const migration of pending) {
        step = `apply the migration ${migration.name}`;
        // A failure ends the connection, which rolls the transaction back.
        await client.query('BEGIN');
        await applyMigration(client, migration);
        await client.query('COMMIT');
      }
      return pending.map(({ name }) => name);
    } catch (cause) {
      if (!(cause instanceof pg.DatabaseError)) throw cause;
      throw new GenDeckError('migration_failed', `Cannot ${step}: ${cause.message}.`, { cause });
    }
  });
}
