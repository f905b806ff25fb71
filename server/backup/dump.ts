import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { GenDeckError } from '@/lib/errors';
import { version } from '@/package.json';
import { findApplied, LEDGER } from '../db/migrate';
import { writeArchive } from './archive';
import { copyTarget, findRowHolders, findTableNames, findUsedSequences, prepareSession, quote } from './catalogue';
import type { Manifest } from './manifest';

/** Writes the database as it is at one moment. It migrates nothing, and keeps no writer waiting. */
export async function dump(client: pg.Client, path: string, secretKey: Manifest['secretKey']): Promise<Manifest> {
  await prepareSession(client);
  const names = await findTableNames(client);
  if (!names.includes(LEDGER)) {
    throw new GenDeckError('no_database', 'This database holds no GenDeck data. Check DATABASE_URL.');
  }
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  // Before the first query fixes the snapshot, which would not keep retention from dropping a partition under it.
  await client.query(`LOCK TABLE ${names.map(quote).join(', ')} IN ACCESS SHARE MODE`);
  const manifest: Manifest = {
    gendeckVersion: version,
    takenAt: new Date().toISOString(),
    migrations: await findApplied(client),
    tables: (await findRowHolders(client)).filter(({ name }) => name !== LEDGER),
    sequences: await findUsedSequences(client),
    secretKey,
  };
  await writeArchive(path, manifest, (table) => client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`)));
  await client.query('COMMIT');
  return manifest;
}
