import type { Token, User } from '@/lib/api/people';
import { PERMISSIONS, permissionsOf } from '@/lib/api/permissions';
import { type Actor, recordAudit } from '../audit/record';
import type { Context } from '../context';
import type { Db } from '../db/client';
import type { ApiToken, Prisma } from '../db/generated/client';
import type { Identity } from './principal';
import { digestOf } from './secrets';
import { siteIdsOf, siteNamesOf } from './sites';
import { findUser, identityOf } from './users';

/** How long a token revoked by another process may still work here. One revoked by this process stops at once. */
const REMEMBER_MS = 5000;
const LAST_USE_STEP_MS = 60_000;

export const toToken = (row: ApiToken): Token => ({
  id: row.id,
  name: row.name,
  permissions: PERMISSIONS.filter((permission) => row.permissions.includes(permission)),
  siteIds: siteIdsOf(row),
  expiresAt: row.expiresAt?.toISOString() ?? null,
  lastUsedAt: row.lastUsedAt?.toISOString() ?? null,
  createdAt: row.createdAt.toISOString(),
});

/** Only what both the token and its owner have now. */
function identityThrough(token: Token, owner: User): Identity {
  const siteIds = token.siteIds?.filter((id) => owner.siteIds?.includes(id) ?? true) ?? owner.siteIds;
  const permissions = permissionsOf(owner.role, siteIds).filter((each) => token.permissions.includes(each));
  return { ...identityOf(owner), siteIds, permissions, tokenName: token.name };
}

/** Finds whose an API token is, asking the database only every few seconds however busy the script. */
export function createTokenLookup({ db, events, log, now }: Context) {
  let known = new Map<string, { identity: Identity; at: number; expiresAt: number }>();
  events.on('access.changed', () => (known = new Map()));

  return async (token: string): Promise<Identity | null> => {
    const hash = digestOf(token);
    // An answer that crosses a change of access lands in the map that was thrown away.
    const cache = known;
    const at = now();
    const hit = cache.get(hash);
    if (hit && Math.abs(at - hit.at) < REMEMBER_MS && at < hit.expiresAt) return hit.identity;
    cache.delete(hash);

    const row = await db.apiToken.findUnique({ where: { hash } });
    const expiresAt = row?.expiresAt?.getTime() ?? Infinity;
    const owner = row && at < expiresAt && (await findUser(db, { id: row.userId }));
    if (!owner) return null;
    if (Math.abs(at - (row.lastUsedAt?.getTime() ?? 0)) >= LAST_USE_STEP_MS) {
      // A full disk must not keep a script from reading.
      await db.apiToken
        .updateMany({ where: { hash }, data: { lastUsedAt: new Date(at) } })
        .catch((error: unknown) => log.warn({ err: error }, 'The last use of a token was not stored'));
    }
    const identity = identityThrough(toToken(row), owner);
    cache.set(hash, { identity, at, expiresAt });
    return identity;
  };
}

export async function insertToken(
  tx: Prisma.TransactionClient,
  actor: Actor | null,
  data: Prisma.ApiTokenUncheckedCreateInput,
) {
  const token = toToken(await tx.apiToken.create({ data }));
  const { name, permissions, siteIds, expiresAt } = token;
  await recordAudit(tx, actor, {
    action: 'token.create',
    subject: name,
    details: { permissions, sites: await siteNamesOf(tx, siteIds), expiresAt },
  });
  return token;
}

/** Gives the ids of their owners. */
export async function revokeTokens(
  tx: Prisma.TransactionClient,
  actor: Actor | null,
  where: Prisma.ApiTokenWhereInput,
) {
  const rows = await tx.apiToken.findMany({ where, include: { user: true } });
  await tx.apiToken.deleteMany({ where });
  for (const { name, user } of rows)
    await recordAudit(tx, actor, { action: 'token.revoke', subject: name, details: { owner: user.email } });
  return rows.map(({ userId }) => userId);
}

/** Makes this the one token from the environment: an earlier one stops working. */
export const keepEnvironmentToken = (db: Db, userId: string, token: string) =>
  db.$transaction(async (tx) => {
    const hash = digestOf(token);
    await revokeTokens(tx, null, { fromEnvironment: true, NOT: { hash, userId } });
    if ((await tx.apiToken.count({ where: { hash } })) > 0) return;
    const scope = { permissions: [...PERMISSIONS], allSites: true, siteIds: [] };
    await insertToken(tx, null, { hash, userId, fromEnvironment: true, name: 'GENDECK_ADMIN_TOKEN', ...scope });
  });
