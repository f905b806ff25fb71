import type { AuditEntry, AuditFilter } from '@/lib/api/audit';
import type { List } from '@/lib/api/common';
import { type Principal, siteScope } from '../auth/principal';
import type { Db } from '../db/client';
import type { AuditEntry as Row, Prisma } from '../db/generated/client';
import { literally } from '../db/like';
import { olderThan, pageOf } from '../http/paging';

const toEntry = (row: Row): AuditEntry => ({
  ...row,
  at: row.at.toISOString(),
  details: row.details as AuditEntry['details'],
});

function whereOf({ action, outcome, userId, siteId, deviceId, search, from, to }: AuditFilter) {
  const parts: Prisma.AuditEntryWhereInput[] = [{ outcome, userId, siteId, deviceId, at: { gte: from, lte: to } }];
  if (action) parts.push({ OR: [{ action }, { action: { startsWith: `${literally(action)}.` } }] });
  if (search) {
    const match = { contains: literally(search), mode: 'insensitive' } as const;
    parts.push({ OR: [{ subject: match }, { userName: match }, { userEmail: match }] });
  }
  return parts;
}

/** Newest first. An administrator of some sites sees only what happened at those. */
export async function listAudit(
  db: Db,
  principal: Principal,
  { cursor, limit, ...filter }: AuditFilter & { cursor?: string; limit: number },
): Promise<List<AuditEntry>> {
  const page =
    cursor === undefined ? {} : olderThan(await db.auditEntry.findUnique({ where: { id: cursor } }), 'at', 'id');
  const rows = await db.auditEntry.findMany({
    where: { AND: [{ siteId: siteScope(principal) }, ...whereOf(filter), page] },
    orderBy: [{ at: 'desc' }, { id: 'desc' }],
    take: limit + 1,
  });
  return pageOf(rows, limit, toEntry);
}
