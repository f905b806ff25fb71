import { hashPassword } from 'better-auth/crypto';
import { idParams } from '@/lib/api/common';
import { linkHolderSchema, linkTokenSchema, oneTimeLinkSchema, passwordResetSchema } from '@/lib/api/people';
import { GenDeckError } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import type { Context } from '../context';
import { type Route, route } from '../http/route';
import type { Settings } from '../settings';
import { linkNotValid, newLink } from './links';
import { replacePassword } from './passwords';
import type { Principal } from './principal';
import { digestOf } from './secrets';
import { rememberAddress } from './sign-in-limit';
import { disableTotp } from './totp';
import { requireUser } from './users';

const LIFE_MS = 24 * 3_600_000;

export function resetRoutes({ db, events, now }: Context, settings: Settings): Route[] {
  const validLink = (token: string) => ({ hash: digestOf(token), expiresAt: { gt: new Date(now()) } });

  async function holderOf(token: string) {
    const link = await db.resetLink.findUnique({ where: validLink(token), include: { user: true } });
    if (!link) throw linkNotValid();
    return link.user;
  }

  /** On oneself, a reset would get round the password that the account page asks for. */
  async function requireOther({ userId }: Principal, id: string) {
    const user = await requireUser(db, id);
    if (user.id === userId)
      throw new GenDeckError('own_account', 'Change your own sign-in on the account page.', { status: 409 });
    return user;
  }

  return [
    route(
      {
        method: 'POST',
        path: '/users/{id}/reset-link',
        summary: 'Make a one-time link with which a user chooses a new password',
        permission: 'manage',
        sessionOnly: true,
        params: idParams,
        status: 201,
        response: oneTimeLinkSchema,
      },
      async ({ principal, params, request }) => {
        const { id: userId, email } = await requireOther(principal, params.id);
        const { url, hash } = newLink(settings, request, '/reset-password');
        const link = { hash, issuerId: principal.userId, expiresAt: new Date(now() + LIFE_MS) };
        await db.$transaction(async (tx) => {
          await tx.resetLink.upsert({ where: { userId }, create: { userId, ...link }, update: link });
          await recordAudit(tx, principal, { action: 'user.createResetLink', subject: email });
        });
        return { url, expiresAt: link.expiresAt.toISOString() };
      },
    ),
    route(
      {
        method: 'DELETE',
        path: '/users/{id}/totp',
        summary: 'Turn off the second factor of a user who has lost it',
        permission: 'manage',
        sessionOnly: true,
        params: idParams,
      },
      async ({ principal, params }) => {
        const user = await requireOther(principal, params.id);
        await db.$transaction((tx) => disableTotp(tx, principal, user));
      },
    ),
    route(
      {
        method: 'POST',
        path: '/password-resets/lookup',
        summary: 'Ask whose a reset link is',
        permission: 'public',
        body: linkTokenSchema,
        response: linkHolderSchema,
      },
      async ({ body }) => ({ email: (await holderOf(body.token)).email }),
    ),
    route(
      {
        method: 'POST',
        path: '/password-resets',
        summary: 'Set a password with a reset link, ending all of the user’s sessions',
        permission: 'public',
        body: passwordResetSchema,
      },
      async ({ body, clientAddress }) => {
        const { id: userId, name, email } = await holderOf(body.token);
        const passwordHash = await hashPassword(body.password);
        await db.$transaction(async (tx) => {
          if ((await tx.resetLink.deleteMany({ where: validLink(body.token) })).count === 0) throw linkNotValid();
          await replacePassword(tx, userId, passwordHash);
          await rememberAddress(tx, userId, clientAddress, new Date(now()));
          await recordAudit(
            tx,
            { userId, name, email, clientAddress },
            { action: 'user.resetPassword', subject: email, details: { by: 'link' } },
          );
        });
        events.emit('access.changed', userId);
      },
    ),
  ];
}
