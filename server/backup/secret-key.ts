// The key that encrypts the channels' secrets lives outside the database, and so by default outside its backups.
import { createHmac } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chown, rename, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { KEY_FILE, type KeyPlace, readSecretKey } from '../notify/vault';
import type { Manifest } from './manifest';

const fingerprintOf = (key: string) => createHmac('sha256', key).update('gendeck backup').digest('hex').slice(0, 16);

export async function describeKey(place: KeyPlace, withText: boolean): Promise<Manifest['secretKey']> {
  const text = await readSecretKey(place);
  return text === undefined ? null : { fingerprint: fingerprintOf(text), ...(withText && { text }) };
}

/** Puts the backup's key in place if it has one, and never destroys another. Gives what the user must know. */
export async function restoreKey(place: KeyPlace, wanted: Manifest['secretKey'], suffix: string) {
  const present = await describeKey(place, false).catch(() => null);
  if (!wanted || present?.fingerprint === wanted.fingerprint) return undefined;
  const path = join(place.dataDir, KEY_FILE);
  if (place.secretKey || !wanted.text) {
    const remedy = place.secretKey
      ? `GENDECK_SECRET_KEY is ${wanted.text ? 'unset and you restore again' : 'the old key'}`
      : `the old ${KEY_FILE} is at ${path}`;
    return `Warning: the backup's secrets need another key. No channel that has one can send until ${remedy}, or they are entered again.`;
  }
  const hadOther = existsSync(path);
  if (hadOther) await rename(path, path + suffix);
  await writeFile(path, `${wanted.text}\n`, { mode: 0o600, flush: true });
  // Root may be restoring for the service's user.
  const { uid, gid } = await stat(place.dataDir);
  if (process.getuid?.() === 0) await chown(path, uid, gid);
  return `The backup's key is now ${path}.${hadOther ? ` The former one is kept as ${KEY_FILE}${suffix}.` : ''}`;
}
