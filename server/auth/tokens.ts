import { PERMISSIONS } from '@/lib/api/permissions';
import type { Context } from '../context';
import type { Db } from '../db/client';
import type { Identity } from './principal';
import { digestOf } from './secrets';
import { findUser, identityOf } from './users';

/** How long a token revoked by another process may still work here. One revoked by this process stops at once. */
const REMEMBER_MS = 5000;

/** Finds whose an API token is, asking the database only every few seconds however busy the script. */
export function createTokenLookup({ db, events, now }: Context) {
  let known = new Map<string, { principal: Identity; at: number }>();
  events.on('access.changed', () => (known = new Map()));

  return async (token: string): Promise<Identity | null> => {
    const hash = digestOf(token);
    // An answer that crosses a change of access lands in the map that was thrown away.
    const cache = known;
    const at = now();
    const hit = cache.get(hash);
    if (hit && Math.abs(at - hit.at) < REMEMBER_MS) return hit.principal;

    const row = await db.apiToken.findUnique({ where: { hash } });
    const user = row && (await findUser(db, { id: row.userId }));
    const principal = user && { ...identityOf(user), tokenName: row.name };
    if (principal) cache.set(hash, { principal, at });
    else cache.delete(hash);
    return principal;
  };
}

/** Makes this the one token from the environment: an earlier one stops working. */
export async function keepEnvironmentToken(db: Db, userId: string, token: string) {
  const hash = digestOf(token);
  await db.$transaction([
    db.apiToken.deleteMany({ where: { fromEnvironment: true, NOT: { hash, userId } } }),
    db.apiToken.createMany({
      data: {
        hash,
        userId,
        fromEnvironment: true,
        name: 'GENDECK_ADMIN_TOKEN',
        permissions: [...PERMISSIONS],
        allSites: true,
        siteIds: [],
      },
      skipDuplicates: true,
    }),
  ]);
}
