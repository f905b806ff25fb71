import { hashPassword } from 'better-auth/crypto';
import type { User, UserInput } from '@/lib/api/people';
import { permissionsOf, type UserRole } from '@/lib/api/permissions';
import { GenDeckError, notFound } from '@/lib/errors';
import type { Db } from '../db/client';
import type { Prisma, User as UserRow } from '../db/generated/client';
import { violates } from '../http/database-errors';
import type { Principal } from './principal';

type StoredUser = Pick<UserRow, 'id' | 'name' | 'email' | 'role' | 'createdAt'>;

export const toUser = ({ id, name, email, role, createdAt }: StoredUser): User => ({
  id,
  name,
  email,
  // The table's check constraint allows no other.
  role: role as UserRole,
  createdAt: createdAt.toISOString(),
});

export const principalOf = ({ id, name, email, role }: User): Principal => ({
  userId: id,
  name,
  email,
  role,
  permissions: permissionsOf(role),
  siteIds: null,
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

async function insertUser(tx: Prisma.TransactionClient, { name, email, role }: UserInput, passwordHash: string) {
  const user = await tx.user.create({ data: { name, email: email.toLowerCase(), role } });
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
export async function createFirstAdministrator(db: Db, input: Omit<UserInput, 'role'>): Promise<User | null> {
  const passwordHash = await hashPassword(input.password);
  return withUsersLocked(db, async (tx) =>
    (await tx.user.count()) > 0 ? null : insertUser(tx, { ...input, role: 'admin' }, passwordHash),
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
    return toUser(await tx.user.delete({ where: { id } }));
  });
