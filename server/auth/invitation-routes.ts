import { hashPassword } from 'better-auth/crypto';
import { idParams, listOf } from '@/lib/api/common';
import {
  acceptanceSchema,
  type Invitation,
  invitationInputSchema,
  invitationSchema,
  linkHolderSchema,
  linkTokenSchema,
  oneTimeLinkSchema,
  userSchema,
} from '@/lib/api/people';
import type { UserRole } from '@/lib/api/permissions';
import { notFound } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import type { Context } from '../context';
import type { Invitation as InvitationRow, Prisma } from '../db/generated/client';
import { idPageQuery, pageOf, rowsAfter } from '../http/paging';
import { type Route, route } from '../http/route';
import type { Settings } from '../settings';
import { linkNotValid, newLink } from './links';
import { digestOf } from './secrets';
import type { SignIn } from './sign-in';
import { rememberAddress } from './sign-in-limit';
import { siteColumnsOf, siteIdsOf } from './sites';
import { accessDetailsOf, checkEmailIsFree, identityOf, insertUser, withUsersLocked } from './users';

const LIFE_MS = 7 * 24 * 3_600_000;

const toInvitation = (row: InvitationRow): Invitation => ({
  id: row.id,
  email: row.email,
  // The table's check constraint allows no other.
  role: row.role as UserRole,
  siteIds: siteIdsOf(row),
  expiresAt: row.expiresAt.toISOString(),
});

export function invitationRoutes({ db, now }: Context, settings: Settings, signIn: SignIn): Route[] {
  async function requireValid(tx: Prisma.TransactionClient, token: string) {
    const row = await tx.invitation.findUnique({
      where: { hash: digestOf(token), expiresAt: { gt: new Date(now()) } },
    });
    if (!row) throw linkNotValid();
    return toInvitation(row);
  }

  return [
    route(
      {
        method: 'GET',
        path: '/invitations',
        summary: 'List the invitations that have not been accepted',
        permission: 'manage',
        query: idPageQuery,
        response: listOf(invitationSchema),
      },
      async ({ query }) => pageOf(await db.invitation.findMany(rowsAfter(query)), query.limit, toInvitation),
    ),
    route(
      {
        method: 'POST',
        path: '/invitations',
        summary: 'Invite someone with a one-time link, which replaces any earlier one of theirs',
        permission: 'manage',
        body: invitationInputSchema,
        status: 201,
        response: invitationSchema.extend(oneTimeLinkSchema.shape),
      },
      ({ principal, body, request }) =>
        withUsersLocked(db, async (tx) => {
          const email = body.email.toLowerCase();
          await checkEmailIsFree(tx, email);
          await tx.invitation.deleteMany({ where: { email } });
          const { url, hash } = newLink(settings, request, '/invitation');
          const sites = await siteColumnsOf(tx, body.siteIds);
          const row = await tx.invitation.create({
            data: {
              hash,
              email,
              role: body.role,
              ...sites,
              issuerId: principal.userId,
              expiresAt: new Date(now() + LIFE_MS),
            },
          });
          await recordAudit(tx, principal, {
            action: 'user.invite',
            subject: email,
            details: await accessDetailsOf(tx, body),
          });
          return { ...toInvitation(row), url };
        }),
    ),
    route(
      {
        method: 'DELETE',
        path: '/invitations/{id}',
        summary: 'Withdraw an invitation',
        permission: 'manage',
        params: idParams,
      },
      ({ principal, params }) =>
        withUsersLocked(db, async (tx) => {
          if ((await tx.invitation.count({ where: params })) === 0) throw notFound('invitation');
          const { email } = await tx.invitation.delete({ where: params });
          await recordAudit(tx, principal, { action: 'user.withdrawInvitation', subject: email });
        }),
    ),
    route(
      {
        method: 'POST',
        path: '/invitations/lookup',
        summary: 'Ask whom an invitation is for',
        permission: 'public',
        body: linkTokenSchema,
        response: linkHolderSchema,
      },
      async ({ body }) => ({ email: (await requireValid(db, body.token)).email }),
    ),
    route(
      {
        method: 'POST',
        path: '/invitations/accept',
        summary: 'Accept an invitation, and sign in',
        permission: 'public',
        body: acceptanceSchema,
        status: 201,
        response: userSchema,
      },
      async ({ body: { token, name, password }, request, clientAddress }) => {
        // Before the costly hash, which a stranger must not be able to ask for.
        const { email } = await requireValid(db, token);
        const passwordHash = await hashPassword(password);
        await withUsersLocked(db, async (tx) => {
          const user = await insertUser(tx, { ...(await requireValid(tx, token)), name }, passwordHash);
          await rememberAddress(tx, user.id, clientAddress, new Date(now()));
          await recordAudit(
            tx,
            { ...identityOf(user), clientAddress },
            { action: 'user.acceptInvitation', subject: email, details: await accessDetailsOf(tx, user) },
          );
        });
        const { user, cookies } = await signIn({ email, password }, request.headers, clientAddress);
        return Response.json(user, { status: 201, headers: cookies });
      },
    ),
  ];
}
