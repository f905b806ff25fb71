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
  clientAddress: string;
  /** Set if, and only if, the caller sent an API token. */
  tokenName?: string;
}

/** What credentials alone say of a caller. */
export type Identity = Omit<Principal, 'clientAddress'>;

export const seesSite = ({ siteIds }: Identity, siteId: string) => siteIds === null || siteIds.includes(siteId);

/** A Prisma filter for a site id column; `undefined` filters nothing. */
export const siteScope = ({ siteIds }: Identity) => (siteIds === null ? undefined : { in: [...siteIds] });
