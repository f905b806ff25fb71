import type { Prisma } from '../db/generated/client';

export const endSessions = (tx: Prisma.TransactionClient, userId: string, keptSessionId?: string) =>
  tx.session.deleteMany({ where: { userId, id: { not: keptSessionId } } });

/** Also ends the sessions and the reset link that the old password's holder may have. */
export async function replacePassword(
  tx: Prisma.TransactionClient,
  userId: string,
  passwordHash: string,
  keptSessionId?: string,
) {
  await tx.account.updateMany({ where: { userId, providerId: 'credential' }, data: { password: passwordHash } });
  await tx.resetLink.deleteMany({ where: { userId } });
  await endSessions(tx, userId, keptSessionId);
}
