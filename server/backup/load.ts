import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { applyMigration, createLedger, LEDGER, type Migration } from '../db/migrate';
import { readArchive, skipRows } from './archive';
import { copyTarget, findGuards, findTableNames, quote } from './catalogue';
import type { Manifest } from './manifest';

/**
 * Fills an empty schema with the database just as it was backed up, in the caller's transaction.
 * Gives the names of tables that were left out because no migration makes them.
 */
export async function load(client: pg.Client, path: string, manifest: Manifest, migrations: Migration[]) {
  await createLedger(client);
  for (const migration of migrations) {
    if (manifest.migrations.some(({ name }) => name === migration.name)) await applyMigration(client, migration);
  }
  const names = (await findTableNames(client)).filter((name) => name !== LEDGER);
  const guards = await findGuards(client);
  for (const { lift } of guards) await client.query(lift);
  // Migrations put in default rows, which the backup has in their later state.
  await client.query(`TRUNCATE ${names.map(quote).join(', ')}`);

  const leftOut: string[] = [];
  await readArchive(path, async (table, rows) => {
    const { name, partition } = table;
    if (!names.includes(partition?.of ?? name)) {
      leftOut.push(name);
      return skipRows(rows);
    }
    if (partition) {
      await client.query(
        `CREATE TABLE IF NOT EXISTS ${quote(name)} PARTITION OF ${quote(partition.of)} ${partition.bound}`,
      );
    }
    await pipeline(rows, client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)));
  });

  for (const { name, lastValue } of manifest.sequences) {
    await client.query('SELECT setval(to_regclass($1), $2)', [quote(name), lastValue]);
  }
  for (const { putBack } of guards) await client.query(putBack);
  await client.query(`ANALYZE ${names.map(quote).join(', ')}`);
  return leftOut;
}
