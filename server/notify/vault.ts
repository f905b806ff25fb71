import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { GenDeckError, messageOf } from '@/lib/errors';

export const KEY_FILE = 'secret.key';
const SHORTEST_KEY = 32;
const IV_BYTES = 12;
const TAG_BYTES = 16;

export interface KeyPlace {
  dataDir: string;
  secretKey?: string;
}

/** Encrypts secrets for the database. `place` says where one belongs, and it opens nowhere else. */
export interface Vault {
  seal(secret: string, place: string): Promise<string>;
  open(sealed: string, place: string): Promise<string>;
}

const keyError = (problem: string) =>
  new GenDeckError(
    'secret_key',
    `${problem} Restore ${KEY_FILE} in the data folder or GENDECK_SECRET_KEY, or enter the secret again.`,
    { status: 409 },
  );

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

function derive(text: string): Buffer {
  if (text.length < SHORTEST_KEY) throw keyError(`The secret key is shorter than ${SHORTEST_KEY} characters.`);
  return Buffer.from(hkdfSync('sha256', text, '', 'gendeck secrets', 32));
}

/** Undefined until the first secret is saved. */
export const readSecretKey = async ({ dataDir, secretKey }: KeyPlace) =>
  secretKey ??
  readFile(join(dataDir, KEY_FILE), 'utf8').then(
    (text) => text.trim(),
    (error: unknown) => {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw keyError(`The secret key cannot be read (${messageOf(error)}).`);
    },
  );

export function createVault({ dataDir, secretKey }: KeyPlace): Vault {
  const path = join(dataDir, KEY_FILE);
  // Read each time, so that a restored file takes effect without a restart.
  const readKey = () => readSecretKey({ dataDir, secretKey });

  /** A link appears whole or not at all, and never replaces the key that another process made first. */
  async function makeKey(): Promise<string> {
    const draft = `${path}.${randomBytes(6).toString('hex')}`;
    try {
      await mkdir(dataDir, { recursive: true, mode: 0o700 });
      await writeFile(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600, flush: true });
      await link(draft, path);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw keyError(`The secret key cannot be made (${messageOf(error)}).`);
    } finally {
      await rm(draft, { force: true });
    }
    return (await readKey()) ?? '';
  }

  return {
    async seal(secret, place) {
      const iv = randomBytes(IV_BYTES);
      const key = derive((await readKey()) ?? (await makeKey()));
      const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(Buffer.from(place));
      return Buffer.concat([iv, cipher.update(secret), cipher.final(), cipher.getAuthTag()]).toString('base64');
    },
    async open(sealed, place) {
      const text = await readKey();
      if (text === undefined) throw keyError('The secret key is missing.');
      const key = derive(text);
      const bytes = Buffer.from(sealed, 'base64');
      try {
        const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, IV_BYTES), {
          authTagLength: TAG_BYTES,
        });
        decipher.setAAD(Buffer.from(place)).setAuthTag(bytes.subarray(-TAG_BYTES));
        return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]).toString();
      } catch {
        throw keyError('The secret key is not the one that this secret was saved with.');
      }
    },
  };
}
