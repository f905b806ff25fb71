// Not better-auth's plugin, whose flow lives in the HTTP routes that we never mount.
import { randomBytes } from 'node:crypto';
import { Secret, TOTP } from 'otpauth';
import type { TotpEnrolment } from '@/lib/api/people';
import { type Actor, recordAudit } from '../audit/record';
import type { Prisma } from '../db/generated/client';
import { digestOf } from './secrets';

const RECOVERY_CODES = 10;

/** Apps and print-outs group the characters. */
export const bareCodeOf = (typed: string) => typed.replace(/[\s-]/g, '').toLowerCase();

export function newEnrolment(email: string): TotpEnrolment {
  const totp = new TOTP({ issuer: 'GenDeck', label: email, secret: new Secret({ size: 20 }) });
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** The 30 s step that a code belongs to, allowing one step of drift either way. Null if it is wrong. */
export function stepOf(secret: string, token: string, timestamp: number): number | null {
  if (!/^\d{6}$/.test(token)) return null;
  const totp = new TOTP({ secret });
  const drift = totp.validate({ token, timestamp, window: 1 });
  return drift === null ? null : totp.counter({ timestamp }) + drift;
}

/** Each has 80 bits, so a plain hash protects it. */
export function newRecoveryCodes() {
  const bare = Array.from({ length: RECOVERY_CODES }, () => randomBytes(10).toString('hex'));
  return { recoveryCodes: bare.map((code) => code.replace(/.{5}(?!$)/g, '$&-')), recoveryHashes: bare.map(digestOf) };
}

export async function disableTotp(
  tx: Prisma.TransactionClient,
  actor: Actor | null,
  user: { id: string; email: string },
) {
  const { count } = await tx.totp.deleteMany({ where: { userId: user.id, enabled: true } });
  if (count > 0) await recordAudit(tx, actor, { action: 'user.disableTotp', subject: user.email });
}
