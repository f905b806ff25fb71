import { hashPassword } from 'better-auth/crypto';
import type { User, UserInput, UserPatch } from '@/lib/api/people';
import { permissionsOf, type UserRole } from '@/lib/api/permissions';
import { GenDeckError, notFound } from '@/lib/errors';
import { type Actor, recordAudit } from '../audit/record';
import type { Db } from '../db/client';
import type { Prisma } from '../db/generated/client';
import { pageOf, rowsAfter } from '../http/paging';
import type { Identity } from './principal';
import { siteColumnsOf, siteIdsOf, siteNamesOf } from './sites';

const WITH_ACCESS = { totp: { select: { enabled: true } } } as const;

const toUser = (row: Prisma.UserGetPayload<{ include: typeof WITH_ACCESS }>): User => ({
  id: row.id,
  name: row.name,
  email: row.email,
  // The table's check constraint allows no other.
  role: row.role as UserRole,
  siteIds: siteIdsOf(row),
  totpEnabled: row.totp?.enabled ?? false,
  createdAt: row.createdAt.toISOString(),
});

export async function findUser(db: Prisma.TransactionClient, where: Prisma.UserWhereUniqueInput) {
  const row = await db.user.findUnique({ where, include: WITH_ACCESS });
  return row && toUser(row);
}

export async function requireUser(db: Prisma.TransactionClient, id: string): Promise<User> {
  const user = await findUser(db, { id });
  if (!user) throw notFound('user');
  return user;
}

export const listUsers = async (db: Db, query: { cursor?: string; limit: number }) =>
  pageOf(await db.user.findMany({ ...rowsAfter(query), include: WITH_ACCESS }), query.limit, toUser);

export const identityOf = ({ id, name, email, role, siteIds }: User): Identity => ({
  userId: id,
  name,
  email,
  role,
  permissions: permissionsOf(role, siteIds),
  siteIds,
});

/** For a rule over all users, which two requests at once could otherwise both pass. Readers do not wait. */
export const withUsersLocked = <Result>(db: Db, work: (tx: Prisma.TransactionClient) => Promise<Result>) =>
  db.$transaction(
    async (tx) => {
      await tx.$executeRaw`LOCK TABLE users IN SHARE ROW EXCLUSIVE MODE`;
      return work(tx);
    },
    { maxWait: 10_000, timeout: 20_000 },
  );

export const accessDetailsOf = async (
  tx: Prisma.TransactionClient,
  { role, siteIds }: Pick<User, 'role' | 'siteIds'>,
) => ({ role, sites: await siteNamesOf(tx, siteIds) });

export async function checkEmailIsFree(tx: Prisma.TransactionClient, email: string) {
  if ((await tx.user.count({ where: { email } })) === 0) return;
  throw new GenDeckError('email_taken', 'Another user has this mail address.', { status: 409, field: 'email' });
}

/** Call it with the users locked. */
export async function insertUser(
  tx: Prisma.TransactionClient,
  input: Omit<UserInput, 'password'>,
  passwordHash: string,
) {
  const email = input.email.toLowerCase();
  await checkEmailIsFree(tx, email);
  const data = { name: input.name, email, role: input.role, ...(await siteColumnsOf(tx, input.siteIds)) };
  const user = await tx.user.create({ data, include: WITH_ACCESS });
  await tx.account.create({
    data: { userId: user.id, providerId: 'credential', accountId: user.id, password: passwordHash },
  });
  await tx.invitation.deleteMany({ where: { email } });
  return toUser(user);
}

async function recorded(tx: Prisma.TransactionClient, actor: Actor | null, action: string, user: User) {
  await recordAudit(tx, actor, {
    action,
    subject: user.email,
    details: { name: user.name, ...(await accessDetailsOf(tx, user)) },
  });
  return user;
}

export async function createUser(db: Db, actor: Actor, input: UserInput): Promise<User> {
  const passwordHash = await hashPassword(input.password);
  return withUsersLocked(db, async (tx) =>
    recorded(tx, actor, 'user.create', await insertUser(tx, input, passwordHash)),
  );
}

/** Returns null if there is a user already. */
export async function createFirstAdministrator(
  db: Db,
  actor: Actor | null,
  input: Omit<UserInput, 'role' | 'siteIds'>,
): Promise<User | null> {
  const passwordHash = await hashPassword(input.password);
  return withUsersLocked(db, async (tx) => {
    if ((await tx.user.count()) > 0) return null;
    return recorded(
      tx,
      actor,
      'user.create',
      await insertUser(tx, { ...input, role: 'admin', siteIds: null }, passwordHash),
    );
  });
}

/** After a user has lost `manage`: someone must still have it, and no link that they handed out may let them back in. */
async function afterSteppingDown(tx: Prisma.TransactionClient, userId: string) {
  if ((await tx.user.count({ where: { role: 'admin', allSites: true } })) === 0) {
    const message = 'This is the only administrator of all sites. Add another first.';
    throw new GenDeckError('last_administrator', message, { status: 409 });
  }
  await tx.invitation.deleteMany({ where: { issuerId: userId } });
  await tx.resetLink.deleteMany({ where: { issuerId: userId } });
}

export const updateUser = (db: Db, actor: Actor, id: string, { siteIds, ...patch }: UserPatch): Promise<User> =>
  withUsersLocked(db, async (tx) => {
    const before = await requireUser(tx, id);
    const data = { ...patch, ...(siteIds !== undefined && (await siteColumnsOf(tx, siteIds))) };
    const user = toUser(await tx.user.update({ where: { id }, data, include: WITH_ACCESS }));
    if (!permissionsOf(user.role, user.siteIds).includes('manage')) await afterSteppingDown(tx, id);
    const describe = async (each: User) => ({ name: each.name, ...(await accessDetailsOf(tx, each)) });
    const details = { from: await describe(before), to: await describe(user) };
    await recordAudit(tx, actor, { action: 'user.update', subject: user.email, details });
    return user;
  });

/** Their sessions and tokens go with them. */
export const removeUser = (db: Db, actor: Actor, id: string): Promise<User> =>
  withUsersLocked(db, async (tx) => {
    const user = await requireUser(tx, id);
    await tx.user.delete({ where: { id } });
    await afterSteppingDown(tx, id);
    return recorded(tx, actor, 'user.delete', user);
  });
