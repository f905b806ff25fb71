// The database that the first release leaves, as a backup, with what the API said of it. `npm run fixture` writes both.
import { join } from 'node:path';

const FOLDER = join(import.meta.dirname, '../fixtures');

export const FIXTURE = {
  backup: join(FOLDER, 'first-release.gendeck'),
  answers: join(FOLDER, 'first-release.json.gz'),
  secretKey: 'the-key-of-the-first-release-fixture',
  webhookSecret: 'the signing secret of the fixture',
};

/** The rows of every table as text, sorted. A partition's rows are also found through its parent. */
export async function rowsOf(client): Promise<Record<string, string[]>> {
  await client.query("SET TIME ZONE 'UTC'");
  const { rows: tables } = await client.query(
    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'",
  );
  const found = {};
  for (const { tablename } of tables) {
    const { rows } = await client.query(`SELECT to_jsonb(t)::text AS row FROM "${tablename}" t`);
    found[tablename] = rows.map(({ row }) => row).sort();
  }
  return found;
}

export async function emptyTablesOf(client): Promise<string[]> {
  const { rows: partitions } = await client.query('SELECT relname FROM pg_class WHERE relispartition');
  return Object.entries(await rowsOf(client))
    .filter(([name, rows]) => rows.length === 0 && !partitions.some(({ relname }) => relname === name))
    .map(([name]) => name);
}
