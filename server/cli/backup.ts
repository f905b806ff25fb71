import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { GenDeckError, messageOf } from '@/lib/errors';
import { dump } from '../backup/dump';
import { withInterruptible } from '../backup/interruptible';
import { recordInAudit } from '../backup/record';
import { describeKey } from '../backup/secret-key';
import { visitDatabase } from '../db/embedded/visit';
import { readSettings } from '../settings';

export interface BackupFlags {
  dataDir?: string;
  demo?: boolean;
  withKey?: boolean;
  replace?: boolean;
}

async function requireFree(path: string, replace: boolean) {
  const existing = await stat(path).catch(() => undefined);
  if (!existing || (existing.isFile() && replace)) return;
  const problem = existing.isFile() ? 'exists. Choose another name, or add --replace' : 'is not a file. Name one';
  throw new GenDeckError('backup_exists', `${path} ${problem}.`);
}

export async function backupCommand(file: string, flags: BackupFlags, signal: AbortSignal): Promise<void> {
  const settings = readSettings(flags, process.env);
  const path = resolve(file);
  await requireFree(path, flags.replace ?? false);
  const secretKey = await describeKey(settings, flags.withKey ?? false);

  await visitDatabase(settings, (url) =>
    withInterruptible(url, signal, async (client) => {
      await dump(client, path, secretKey).catch((cause: unknown) => {
        if (cause instanceof GenDeckError) throw cause;
        throw new GenDeckError('backup_failed', `Cannot back up to ${path} (${messageOf(cause)}).`, { cause });
      });
      const { size: bytes } = await stat(path);
      console.log(`Backed up to ${path} (${Math.max(0.01, bytes / 1e6).toFixed(2)} MB).`);
      // The backup is good even if the database is read-only or full.
      await recordInAudit(client, 'backup.create', basename(path), { bytes, withKey: Boolean(secretKey?.text) }).catch(
        (error: unknown) => console.log(`The health page will not know of it (${messageOf(error)}).`),
      );
    }),
  );
  if (secretKey?.text) console.log("It holds the key to the channels' secrets.");
  else if (secretKey) {
    const key = settings.secretKey ? 'GENDECK_SECRET_KEY' : `secret.key from ${settings.dataDir}`;
    console.log(`The channels' secrets also need ${key}. Keep a copy of that, or use --with-key.`);
  } else if (flags.withKey) console.log('No key was found to include, in the data folder or in GENDECK_SECRET_KEY.');
}
