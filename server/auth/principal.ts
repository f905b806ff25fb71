import type { Permission, UserRole } from '@/lib/api/permissions';

/** Who is asking, by cookie or by token. */
export interface Principal {
  userId: string;
  name: string;
  email: string;
  role: UserRole;
  permissions: readonly Permission[];
  /** `null` is every site. */
  siteIds: readonly string[] | null;
}

export const seesSite = ({ siteIds }: Principal, siteId: string) => siteIds === null || siteIds.includes(siteId);

/** A Prisma filter for a site id column; `undefined` filters nothing. */
export const siteScope = ({ siteIds }: Principal) => (siteIds === null ? undefined : { in: [...siteIds] });
