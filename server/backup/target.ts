// Whether a database may be restored into.
import type pg from 'pg';
import { GenDeckError } from '@/lib/errors';
import { findApplied, LEDGER, type Migration } from '../db/migrate';
import { findTableNames, quote } from './catalogue';

/** These have rows after a first start, before anybody has done anything. */
const FILLED_AT_START = [LEDGER, 'retention', 'secrets', 'workers'];

/** A server elsewhere has a data folder of its own, but always holds a connection. */
export async function requireNoServer(client: pg.Client): Promise<void> {
  const { rowCount } = await client.query(
    `SELECT FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()
     AND application_name = current_setting('application_name')`,
  );
  if (rowCount) throw new GenDeckError('server_running', 'A GenDeck is using this database. Stop every one first.');
}

/** A restore empties the schema. A newer GenDeck's tables are unknown here, and may go: that is the way back. */
async function requireOnlyOurs(client: pg.Client, names: string[], migrations: Migration[]) {
  const applied = names.includes(LEDGER) ? await findApplied(client) : [];
  if (applied.some(({ name }) => !migrations.some((known) => known.name === name))) return;
  const made = migrations
    .filter((known) => applied.some(({ name }) => name === known.name))
    .flatMap(({ sql }) => [...sql.matchAll(/(?:CREATE (?:\w+ )?TABLE(?: IF NOT EXISTS)?|RENAME TO)\s+"?(\w+)/gi)])
    .map(([, name]) => name);
  const foreign = names.find((name) => name !== LEDGER && !made.includes(name));
  if (!foreign) return;
  const message = `The database holds the table ${foreign}, which is not GenDeck’s. Restore into a database of its own.`;
  throw new GenDeckError('database_shared', message);
}

export async function requireRoom(client: pg.Client, migrations: Migration[], replace: boolean): Promise<void> {
  const names = await findTableNames(client);
  await requireOnlyOurs(client, names, migrations);
  if (replace) return;
  for (const name of names.filter((each) => !FILLED_AT_START.includes(each))) {
    const { rowCount } = await client.query(`SELECT FROM ${quote(name)} LIMIT 1`);
    if (!rowCount) continue;
    const message = 'The database already holds data. Add --replace to put the backup in its place, for good.';
    throw new GenDeckError('database_not_empty', message);
  }
}
