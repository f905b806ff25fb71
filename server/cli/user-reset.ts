import { randomBytes } from 'node:crypto';
import { hashPassword } from 'better-auth/crypto';
import { GenDeckError } from '@/lib/errors';
import { recordAudit } from '../audit/record';
import { replacePassword } from '../auth/passwords';
import { disableTotp } from '../auth/totp';
import { findUser } from '../auth/users';
import type { Db } from '../db/client';
import { readSettings } from '../settings';
import { withDatabase } from './user-database';

export interface ResetFlags {
  dataDir?: string;
  demo?: boolean;
  disableTotp?: boolean;
}

async function noSuchUser(db: Db, email: string) {
  const administrators = await db.user.findMany({ where: { role: 'admin' }, orderBy: { email: 'asc' }, take: 20 });
  const hint =
    administrators.length > 0
      ? `Administrators: ${administrators.map((user) => user.email).join(', ')}`
      : 'There are no users yet: "gendeck serve" prints a link that creates the first.';
  return new GenDeckError('not_found', `No user has the mail address ${email}. ${hint}`);
}

/** The password is made here, so that none lands in a shell's history or the list of processes. */
export async function resetPasswordCommand(email: string, flags: ResetFlags): Promise<void> {
  const password = randomBytes(12).toString('hex');
  const passwordHash = await hashPassword(password);
  await withDatabase(readSettings(flags, process.env), async (db) => {
    const user = await findUser(db, { email: email.trim().toLowerCase() });
    if (!user) throw await noSuchUser(db, email);
    await db.$transaction(async (tx) => {
      await replacePassword(tx, user.id, passwordHash);
      await recordAudit(tx, null, {
        action: 'user.resetPassword',
        subject: user.email,
        details: { by: 'command line' },
      });
      if (flags.disableTotp) await disableTotp(tx, null, user);
    });

    console.log(`The new password of ${user.email} is: ${password}`);
    console.log('Their sessions have ended. They can choose a password of their own on the account page.');
    if (!user.totpEnabled) return;
    console.log(
      flags.disableTotp ? 'Two-step sign-in is now off.' : 'Two-step sign-in is still on: --disable-totp turns it off.',
    );
  });
}
