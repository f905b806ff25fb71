// A choice of sites, as users, invitations and tokens store it.
import { GenDeckError } from '@/lib/errors';
import type { Prisma } from '../db/generated/client';

interface SiteColumns {
  allSites: boolean;
  siteIds: string[];
}

export const siteIdsOf = ({ allSites, siteIds }: SiteColumns) => (allSites ? null : siteIds);

/** Refuses a site that is absent, or not `within` those given, in the same words. */
export async function siteColumnsOf(
  db: Prisma.TransactionClient,
  chosen: string[] | null,
  within: readonly string[] | null = null,
): Promise<SiteColumns> {
  if (chosen === null) return { allSites: true, siteIds: [] };
  const siteIds = [...new Set(chosen)].sort();
  const allowed = siteIds.filter((id) => within?.includes(id) ?? true);
  if ((await db.site.count({ where: { id: { in: allowed } } })) < siteIds.length) {
    throw new GenDeckError('invalid_input', 'One of the chosen sites does not exist.', { field: 'siteIds' });
  }
  return { allSites: false, siteIds };
}

/** For the audit log, which outlives the sites. */
export async function siteNamesOf(db: Prisma.TransactionClient, siteIds: string[] | null) {
  if (siteIds === null) return 'all';
  return (await db.site.findMany({ where: { id: { in: siteIds } }, orderBy: { name: 'asc' } })).map(({ name }) => name);
}
