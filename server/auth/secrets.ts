import { createHash, randomBytes } from 'node:crypto';
import type { Db } from '../db/client';

export const randomSecret = () => randomBytes(32).toString('base64url');

/** Enough for long random secrets. Passwords get scrypt. */
export const digestOf = (secret: string) => createHash('sha256').update(secret).digest('hex');

/** Made on first use, and the same afterwards for every process on this database. */
export async function keptSecret(db: Db, name: string): Promise<string> {
  await db.secret.createMany({ data: { name, value: randomSecret() }, skipDuplicates: true });
  return (await db.secret.findUniqueOrThrow({ where: { name } })).value;
}
