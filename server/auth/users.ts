import { hashPassword } from 'better-auth/crypto';
import type { User, UserInput } from '@/lib/api/people';
import { permissionsOf, type UserRole } from '@/lib/api/permissions';
import { GenDeckError, notFound } from '@/lib/errors';
import type { Db } from '../db/client';
import type { Prisma } from '../db/generated/client';
import { violates } from '../http/database-errors';
import { pageOf, rowsAfter } from '../http/paging';
import type { Identity } from './principal';

const WITH_ACCESS = { totp: { select: { enabled: true } } } as const;

const toUser = (row: Prisma.UserGetPayload<{ include: typeof WITH_ACCESS }>): User => ({
  id: row.id,
  name: row.name,
  email: row.email,
  // The table's check constraint allows no other.
  role: row.role as UserRole,
  siteIds: row.allSites ? null : row.siteIds,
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
const withUsersLocked = <Result>(db: Db, work: (tx: Prisma.TransactionClient) => Promise<Result>) =>
  db.$transaction(
    async (tx) => {
      await tx.$executeRaw`LOCK TABLE users IN SHARE ROW EXCLUSIVE MODE`;
      return work(tx);
    },
    { maxWait: 10_000, timeout: 20_000 },
  );

async function insertUser(
  tx: Prisma.TransactionClient,
  { name, email, role, siteIds }: UserInput,
  passwordHash: string,
) {
  const user = await tx.user.create({
    data: {
      name,
      email: email.toLowerCase(),
      role,
      allSites: siteIds === null,
      siteIds: siteIds ?? [],
    },
    include: WITH_ACCESS,
  });
  await tx.account.create({
    data: { userId: user.id, providerId: 'credential', accountId: user.id, password: passwordHash },
  });
  return toUser(user);
}

export async function createUser(db: Db, input: UserInput): Promise<User> {
  const passwordHash = await hashPassword(input.password);
  try {
    return await withUsersLocked(db, (tx) => insertUser(tx, input, passwordHash));
  } catch (error) {
    if (!violates(error, 'users_email_key')) throw error;
    throw new GenDeckError('email_taken', 'Another user has this mail address.', { status: 409, field: 'email' });
  }
}

/** Returns null if there is a user already. */
export async function createFirstAdministrator(
  db: Db,
  input: Omit<UserInput, 'role' | 'siteIds'>,
): Promise<User | null> {
  const passwordHash = await hashPassword(input.password);
  return withUsersLocked(db, async (tx) =>
    (await tx.user.count()) > 0 ? null : insertUser(tx, { ...input, role: 'admin', siteIds: null }, passwordHash),
  );
}

/** Their sessions and tokens go with them. */
export const removeUser = (db: Db, id: string): Promise<User> =>
  withUsersLocked(db, async (tx) => {
    const user = await tx.user.findUnique({ where: { id } });
    if (!user) throw notFound('user');
    if (user.role === 'admin' && (await tx.user.count({ where: { role: 'admin' } })) === 1) {
      throw new GenDeckError('last_administrator', 'This is the only administrator. Add another first.', {
        status: 409,
      });
    }
    return toUser(await tx.user.delete({ where: { id }, include: WITH_ACCESS }));
  });
