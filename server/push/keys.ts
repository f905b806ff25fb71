import { generateVAPIDKeys } from 'web-push';
import type { Db } from '../db/client';
import type { Vault } from '../notify/vault';

const placeOf = (publicKey: string) => `push/${publicKey}`;

/** Oldest first. A pair that the secret key does not open is kept, in case that key is restored. */
export async function readableKeys(db: Db, vault: Vault) {
  const rows = await db.pushKey.findMany({ orderBy: { serial: 'asc' } });
  const opened = await Promise.allSettled(
    rows.map(async ({ publicKey, sealedPrivateKey }) => ({
      publicKey,
      privateKey: await vault.open(sealedPrivateKey, placeOf(publicKey)),
    })),
  );
  return opened.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
}

/** What browsers subscribe with. Made once, and again only if the secret key is lost. */
export async function currentPublicKey(db: Db, vault: Vault): Promise<string> {
  const oldest = async () => (await readableKeys(db, vault))[0]?.publicKey;
  const kept = await oldest();
  if (kept) return kept;
  const { publicKey, privateKey } = generateVAPIDKeys();
  await db.pushKey.create({ data: { publicKey, sealedPrivateKey: await vault.seal(privateKey, placeOf(publicKey)) } });
  // Another request may have made one meanwhile.
  return (await oldest()) ?? publicKey;
}
