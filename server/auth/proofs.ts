import { verifyPassword } from 'better-auth/crypto';
import { GenDeckError } from '@/lib/errors';
import type { Context } from '../context';
import { createCounters, limitGuess } from './counters';
import { digestOf } from './secrets';
import { bareCodeOf, stepOf } from './totp';

const WINDOW_MS = 15 * 60_000;

export const wrongCode = (status = 403) =>
  new GenDeckError('wrong_code', 'This code is wrong, or has been used. Wait for the next one.', {
    status,
    field: 'code',
  });

/** Checks, at a limited rate, what a known user gives to prove who they are. */
export function createProofs({ db, now }: Context) {
  const passwordGuesses = createCounters(now, 10, WINDOW_MS);
  const codeGuesses = createCounters(now, 5, WINDOW_MS);

  // Each write holds its own condition, so that of two requests with one code only one succeeds.
  async function spend(userId: string, code: string) {
    const totp = await db.totp.findUnique({ where: { userId, enabled: true } });
    if (!totp) return null;
    const step = stepOf(totp.secret, code, now());
    if (step !== null) {
      const { count } = await db.totp.updateMany({
        where: { userId, lastStep: { lt: step } },
        data: { lastStep: step },
      });
      return count > 0 ? 'app' : null;
    }
    const hash = digestOf(code);
    const count = await db.$executeRaw`
      UPDATE totps SET recovery_hashes = array_remove(recovery_hashes, ${hash})
      WHERE user_id = ${userId}::uuid AND ${hash} = ANY (recovery_hashes)`;
    return count > 0 ? 'recovery code' : null;
  }

  return {
    /** Says which kind of code it was, or null if it is wrong or used. */
    spendCode: (userId: string, code: string) =>
      limitGuess([codeGuesses(userId)], () => spend(userId, bareCodeOf(code))),

    async requirePassword(userId: string, password: string) {
      const isRight = await limitGuess([passwordGuesses(userId)], async () => {
        const account = await db.account.findFirst({ where: { userId, providerId: 'credential' } });
        return account?.password ? verifyPassword({ hash: account.password, password }) : false;
      });
      if (!isRight)
        throw new GenDeckError('wrong_password', 'This is not your password.', { status: 403, field: 'password' });
    },
  };
}

export type Proofs = ReturnType<typeof createProofs>;
