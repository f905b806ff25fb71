import { idParams, listOf } from '@/lib/api/common';
import { newTokenSchema, type TokenInput, tokenInputSchema, tokenSchema } from '@/lib/api/people';
import { PERMISSIONS, permissionsOf } from '@/lib/api/permissions';
import { GenDeckError, notFound } from '@/lib/errors';
import type { Context } from '../context';
import { type Route, route } from '../http/route';
import type { Principal } from './principal';
import { digestOf, randomSecret } from './secrets';
import { siteColumnsOf } from './sites';
import { insertToken, revokeTokens, toToken } from './tokens';
import { requireUser, withUsersLocked } from './users';

const MAX_TOKENS_A_USER = 100;

const invalid = (field: string, message: string) => new GenDeckError('invalid_input', message, { field });

function checkPermissions(owner: Principal, { permissions, siteIds }: TokenInput) {
  const field = 'permissions';
  const beyond = permissions.find((permission) => !owner.permissions.includes(permission));
  if (beyond)
    throw new GenDeckError('not_allowed', `You lack the permission “${beyond}”, so your token cannot have it.`, {
      status: 403,
      field,
    });
  if (!permissions.includes('view')) throw invalid(field, 'Every token needs the permission “view”.');
  // Whoever can add an administrator can do everything, so a narrower scope would only seem to hold.
  if (
    permissions.includes('manage') &&
    permissionsOf('admin', siteIds).filter((each) => permissions.includes(each)).length < PERMISSIONS.length
  ) {
    throw invalid(field, 'A token with “manage” needs every other permission, and all sites.');
  }
}

export function tokenRoutes({ db, events, now }: Context): Route[] {
  const tokensOf = async (userId: string) => ({
    items: (await db.apiToken.findMany({ where: { userId }, orderBy: { id: 'asc' } })).map(toToken),
    nextCursor: null,
  });

  return [
    route(
      {
        method: 'GET',
        path: '/tokens',
        summary: 'List your API tokens',
        permission: 'view',
        sessionOnly: true,
        response: listOf(tokenSchema),
      },
      ({ principal }) => tokensOf(principal.userId),
    ),
    route(
      {
        method: 'GET',
        path: '/users/{id}/tokens',
        summary: 'List a user’s API tokens',
        permission: 'manage',
        params: idParams,
        response: listOf(tokenSchema),
      },
      async ({ params }) => tokensOf((await requireUser(db, params.id)).id),
    ),
    route(
      {
        method: 'POST',
        path: '/tokens',
        summary: 'Make an API token, which is shown only in this answer',
        permission: 'view',
        sessionOnly: true,
        body: tokenInputSchema,
        status: 201,
        response: newTokenSchema,
      },
      ({ principal, body }) => {
        checkPermissions(principal, body);
        const expiresAt = body.expiresAt === null ? null : new Date(body.expiresAt);
        if (expiresAt && (expiresAt.getTime() <= now() || expiresAt.getUTCFullYear() > 9999))
          throw invalid('expiresAt', 'expiresAt must be in the future, before the year 10000.');
        const { userId } = principal;
        const token = `gendeck_${randomSecret()}`;
        return withUsersLocked(db, async (tx) => {
          if ((await tx.apiToken.count({ where: { userId } })) >= MAX_TOKENS_A_USER) {
            throw new GenDeckError('too_many_tokens', `You have ${MAX_TOKENS_A_USER} tokens. Revoke one first.`, {
              status: 409,
            });
          }
          const sites = await siteColumnsOf(tx, body.siteIds, principal.siteIds);
          return {
            ...(await insertToken(tx, principal, { ...body, ...sites, expiresAt, userId, hash: digestOf(token) })),
            token,
          };
        });
      },
    ),
    route(
      {
        method: 'DELETE',
        path: '/tokens/{id}',
        summary: 'Revoke a token of yours, or with `manage` anyone’s',
        permission: 'view',
        sessionOnly: true,
        params: idParams,
      },
      async ({ principal, params: { id } }) => {
        const userId = principal.permissions.includes('manage') ? undefined : principal.userId;
        const [ownerId] = await db.$transaction((tx) => revokeTokens(tx, principal, { id, userId }));
        if (!ownerId) throw notFound('token');
        events.emit('access.changed', ownerId);
      },
    ),
  ];
}
