import { hashPassword } from 'better-auth/crypto';
import {
  codeProofSchema,
  type FullProof,
  fullProofSchema,
  passwordChangeSchema,
  passwordProofSchema,
  recoveryCodesSchema,
  totpEnrolmentSchema,
  totpStateSchema,
} from '@/lib/api/people';
import { GenDeckError } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import type { Context } from '../context';
import { type Route, route } from '../http/route';
import { endSessions, replacePassword } from './passwords';
import { type Proofs, wrongCode } from './proofs';
import type { Sessions } from './sessions';
import { bareCodeOf, disableTotp, newEnrolment, newRecoveryCodes, stepOf } from './totp';

const OWN = { permission: 'view', sessionOnly: true } as const;

const conflict = (code: string, message: string) => new GenDeckError(code, message, { status: 409 });
const notStarted = () => conflict('totp_not_started', 'This set-up is no longer open. Start it again.');

export function accountRoutes({ db, events, now }: Context, sessions: Sessions, proofs: Proofs): Route[] {
  async function requireBoth(userId: string, { password, code }: FullProof) {
    await proofs.requirePassword(userId, password);
    if (!(await proofs.spendCode(userId, code))) throw wrongCode();
  }

  return [
    route(
      {
        ...OWN,
        method: 'PUT',
        path: '/me/password',
        summary: 'Change your password, ending your other sessions',
        body: passwordChangeSchema,
      },
      async ({ principal, body, request }) => {
        await proofs.requirePassword(principal.userId, body.password);
        const [passwordHash, sessionId] = await Promise.all([
          hashPassword(body.newPassword),
          sessions.idOf(request.headers),
        ]);
        await db.$transaction(async (tx) => {
          await replacePassword(tx, principal.userId, passwordHash, sessionId);
          await recordAudit(tx, principal, { action: 'user.changePassword', subject: principal.email });
        });
        events.emit('access.changed', principal.userId);
      },
    ),
    route(
      {
        ...OWN,
        method: 'GET',
        path: '/me/totp',
        summary: 'Get the state of your second factor',
        response: totpStateSchema,
      },
      async ({ principal: { userId } }) => {
        const totp = await db.totp.findUnique({ where: { userId } });
        return { enabled: totp?.enabled ?? false, recoveryCodesLeft: totp?.recoveryHashes.length ?? 0 };
      },
    ),
    route(
      {
        ...OWN,
        method: 'POST',
        path: '/me/totp',
        summary: 'Get a secret for an authenticator app',
        body: passwordProofSchema,
        response: totpEnrolmentSchema,
      },
      async ({ principal: { userId, email }, body }) => {
        await proofs.requirePassword(userId, body.password);
        const enrolment = newEnrolment(email);
        await db.totp.deleteMany({ where: { userId, enabled: false } });
        const { count } = await db.totp.createMany({
          data: { userId, secret: enrolment.secret, recoveryHashes: [] },
          skipDuplicates: true,
        });
        if (count === 0) throw conflict('totp_enabled', 'Two-step sign-in is on already. Turn it off first.');
        return enrolment;
      },
    ),
    route(
      {
        ...OWN,
        method: 'POST',
        path: '/me/totp/enable',
        summary: 'Turn on the second factor with a first code, ending your other sessions',
        body: codeProofSchema,
        response: recoveryCodesSchema,
      },
      async ({ principal, body, request }) => {
        const { userId } = principal;
        const { secret } = (await db.totp.findUnique({ where: { userId, enabled: false } })) ?? {};
        if (!secret) throw notStarted();
        const lastStep = stepOf(secret, bareCodeOf(body.code), now());
        if (lastStep === null) throw wrongCode(400);
        const { recoveryCodes, recoveryHashes } = newRecoveryCodes();
        const sessionId = await sessions.idOf(request.headers);
        await db.$transaction(async (tx) => {
          const { count } = await tx.totp.updateMany({
            where: { userId, secret, enabled: false },
            data: { enabled: true, lastStep, recoveryHashes },
          });
          if (count === 0) throw notStarted();
          await endSessions(tx, userId, sessionId);
          await recordAudit(tx, principal, { action: 'user.enableTotp', subject: principal.email });
        });
        events.emit('access.changed', userId);
        return { recoveryCodes };
      },
    ),
    route(
      {
        ...OWN,
        method: 'POST',
        path: '/me/totp/disable',
        summary: 'Turn off your second factor',
        body: fullProofSchema,
      },
      async ({ principal, body }) => {
        await requireBoth(principal.userId, body);
        await db.$transaction((tx) => disableTotp(tx, principal, { id: principal.userId, email: principal.email }));
      },
    ),
    route(
      {
        ...OWN,
        method: 'POST',
        path: '/me/totp/recovery-codes',
        summary: 'Replace your recovery codes',
        body: fullProofSchema,
        response: recoveryCodesSchema,
      },
      async ({ principal, body }) => {
        await requireBoth(principal.userId, body);
        const { recoveryCodes, recoveryHashes } = newRecoveryCodes();
        await db.$transaction(async (tx) => {
          await tx.totp.update({ where: { userId: principal.userId }, data: { recoveryHashes } });
          await recordAudit(tx, principal, { action: 'user.replaceRecoveryCodes', subject: principal.email });
        });
        return { recoveryCodes };
      },
    ),
  ];
}
