import type { SignInInput } from '@/lib/api/people';
import { GenDeckError } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import type { Context } from '../context';
import { createCounters } from './counters';
import { type Proofs, wrongCode } from './proofs';
import type { Sessions } from './sessions';
import { createSignInLimit, networkOf, rememberAddress } from './sign-in-limit';
import { identityOf } from './users';

const HOUR_MS = 3_600_000;

const refusal = (code: string, message: string, field?: string) =>
  new GenDeckError(code, message, { status: 401, field });

/** Records wrong passwords, but only so many an hour, since anyone can send them and the log is never trimmed. */
function createFailureLog({ db, now }: Context) {
  const ofAddress = createCounters(now, 10, HOUR_MS);
  const ofAll = createCounters(now, 60, HOUR_MS);

  return async (clientAddress: string, email: string) => {
    const counters = [ofAddress(networkOf(clientAddress)), ofAll('')];
    const isFull = () => counters.some(({ count, limit }) => count >= limit);
    if (isFull()) return;
    for (const counter of counters) counter.count++;
    const details = { reason: 'wrong_credentials', ...(isFull() && { furtherFailuresLeftOut: true }) };
    // What names no user may be a password in the wrong field.
    const subject = (await db.user.findUnique({ where: { email } }))?.email ?? 'Unknown account';
    await recordAudit(db, { clientAddress }, { action: 'session.signIn', outcome: 'refused', subject, details });
  };
}

export function createSignIn(context: Context, sessions: Sessions, proofs: Proofs) {
  const { db, now } = context;
  const limited = createSignInLimit(context);
  const recordFailure = createFailureLog(context);

  return async function signIn({ password, code, ...input }: SignInInput, headers: Headers, clientAddress: string) {
    const email = input.email.toLowerCase();
    const opened = await limited(clientAddress, email, () => sessions.open({ email, password }, headers));
    if (!opened) {
      await recordFailure(clientAddress, email);
      throw refusal('wrong_credentials', 'The mail address or the password is wrong.');
    }

    const { user, cookies } = opened;
    const event = { action: 'session.signIn', subject: email };
    try {
      if (user.totpEnabled && !code)
        throw refusal('code_required', 'Enter the code from your authenticator app, or a recovery code.', 'code');
      const secondFactor = user.totpEnabled && code ? await proofs.spendCode(user.id, code) : undefined;
      if (secondFactor === null) {
        await recordAudit(db, { clientAddress }, { ...event, outcome: 'refused', details: { reason: 'wrong_code' } });
        throw wrongCode(401);
      }
      await db.$transaction(async (tx) => {
        await rememberAddress(tx, user.id, clientAddress, new Date(now()));
        await recordAudit(tx, { ...identityOf(user), clientAddress }, { ...event, details: { secondFactor } });
      });
    } catch (error) {
      // Its cookie has not left this function, so nobody could use it meanwhile.
      await opened.discard();
      throw error;
    }
    return { user, cookies };
  };
}

export type SignIn = ReturnType<typeof createSignIn>;
