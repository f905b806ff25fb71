import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { checkArchive } from '../backup/archive';
import { withInterruptible } from '../backup/interruptible';
import { restore, type RestoreChoices } from '../backup/restore';
import { restoreKey } from '../backup/secret-key';
import { occupyDatabase } from '../db/embedded/visit';
import { pendingAfter, readMigrations } from '../db/migrate';
import { readSettings } from '../settings';
import { stopSignal } from './stop-signal';

export interface RestoreFlags extends RestoreChoices {
  dataDir?: string;
  demo?: boolean;
  check?: boolean;
}

/** What waits there belongs to the database that was replaced, whose streams had other numbers. */
async function setSpoolAside(dataDir: string, suffix: string) {
  const spool = join(dataDir, 'spool');
  if (existsSync(spool)) await rename(spool, spool + suffix);
}

export async function restoreCommand(file: string, flags: RestoreFlags): Promise<void> {
  const settings = readSettings(flags, process.env);
  const path = resolve(file);
  const migrations = readMigrations();
  const manifest = await checkArchive(path);
  pendingAfter(manifest.migrations, migrations, 'backup');
  const title = `the backup of ${manifest.takenAt}, made by GenDeck ${manifest.gendeckVersion}`;
  if (flags.check) return console.log(`This GenDeck can restore ${title}.`);

  // Until here there was nothing to tidy up, and Ctrl-C could simply end the process.
  const signal = stopSignal();
  await occupyDatabase(settings, async (url) => {
    const plan = { ...flags, path, manifest, migrations };
    const outcome = await withInterruptible(url, signal, (client) => restore(client, plan));
    const { commandsClosed, messagesGivenUp, mailingsMovedOn, tablesLeftOut } = outcome;
    console.log(`Restored ${title}, into ${settings.databaseUrl ? 'DATABASE_URL' : settings.dataDir}.`);

    const suffix = `.before-restore-${Date.now()}`;
    await setSpoolAside(settings.dataDir, suffix);
    const notes = [
      commandsClosed && `Commands that were under way, now closed as unconfirmed: ${commandsClosed}.`,
      messagesGivenUp && `Waiting messages given up: ${messagesGivenUp}. "Send again" on a channel sends them.`,
      mailingsMovedOn && `Sites whose reports of past months will not be mailed: ${mailingsMovedOn}.`,
      tablesLeftOut.length && `Left out, as no part of GenDeck: ${tablesLeftOut.join(', ')}.`,
      await restoreKey(settings, manifest.secretKey, suffix),
      'People, tokens, lockouts and the control switches are as they were then. Check them.',
    ];
    console.log(notes.filter(Boolean).join('\n'));
  });
}
