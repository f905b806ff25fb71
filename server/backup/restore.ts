import { basename } from 'node:path';
import type pg from 'pg';
import { GenDeckError, messageOf } from '@/lib/errors';
import { applyMigration, lockSchema, type Migration, pendingAfter } from '../db/migrate';
import { emptySchema, prepareSession } from './catalogue';
import { load } from './load';
import type { Manifest } from './manifest';
import { recordInAudit } from './record';
import { requireNoServer, requireRoom } from './target';
import { closeCommands, giveUpMessages, skipPastReports } from './unfinished';

export interface RestoreChoices {
  replace?: boolean;
  /** For a move, where nothing has been sent since the backup. */
  sendWaiting?: boolean;
}

interface RestorePlan extends RestoreChoices {
  path: string;
  manifest: Manifest;
  migrations: Migration[];
}

async function prepareAll(client: pg.Client, { path, manifest, migrations, replace, sendWaiting }: RestorePlan) {
  const pending = pendingAfter(manifest.migrations, migrations, 'backup');
  await prepareSession(client);
  // A server that starts from now on waits here, to migrate.
  await lockSchema(client);
  await requireNoServer(client);
  await client.query('BEGIN');
  await requireRoom(client, migrations, replace ?? false);
  await emptySchema(client);
  const tablesLeftOut = await load(client, path, manifest, migrations);
  for (const migration of pending) await applyMigration(client, migration);
  const outcome = {
    takenAt: manifest.takenAt,
    migrationsApplied: pending.length,
    commandsClosed: await closeCommands(client),
    messagesGivenUp: sendWaiting ? 0 : await giveUpMessages(client),
    mailingsMovedOn: sendWaiting ? 0 : await skipPastReports(client),
    tablesLeftOut,
  };
  await recordInAudit(client, 'backup.restore', basename(path), outcome);
  return outcome;
}

/** All in one transaction. After a failure the caller must end the connection, which rolls it back. */
export async function restore(client: pg.Client, plan: RestorePlan) {
  const outcome = await prepareAll(client, plan).catch((cause: unknown) => {
    if (cause instanceof GenDeckError) throw cause;
    throw new GenDeckError('restore_failed', `Cannot restore (${messageOf(cause)}). Nothing was changed.`, { cause });
  });
  await client.query('COMMIT').catch((cause: unknown) => {
    const message = `The database did not confirm the restore (${messageOf(cause)}). Run it again with --replace.`;
    throw new GenDeckError('restore_failed', message, { cause });
  });
  return outcome;
}
