import { type AuditFilter, auditEntrySchema, auditFilterSchema } from '@/lib/api/audit';
import { listOf } from '@/lib/api/common';
import type { Principal } from '../auth/principal';
import type { Capability, Context } from '../context';
import type { Db } from '../db/client';
import { csvResponse } from '../http/csv';
import { idPageQuery } from '../http/paging';
import { route } from '../http/route';
import { listAudit } from './queries';

const EXPORT_BATCH = 1000;
const COLUMNS = [
  'at',
  'action',
  'outcome',
  'subject',
  'userName',
  'userEmail',
  'tokenName',
  'clientAddress',
  'siteId',
  'deviceId',
] as const;

async function* exportRows(db: Db, principal: Principal, filter: AuditFilter) {
  let cursor: string | undefined;
  do {
    const { items, nextCursor } = await listAudit(db, principal, { ...filter, cursor, limit: EXPORT_BATCH });
    yield items.map((entry) => [...COLUMNS.map((column) => entry[column]), JSON.stringify(entry.details)]);
    cursor = nextCursor ?? undefined;
  } while (cursor);
}

export const startAudit = ({ db }: Context): Capability => ({
  routes: [
    route(
      {
        method: 'GET',
        path: '/audit',
        summary: 'List the audit log, newest first',
        permission: 'administer',
        query: idPageQuery.extend(auditFilterSchema.shape),
        response: listOf(auditEntrySchema),
      },
      ({ principal, query }) => listAudit(db, principal, query),
    ),
    route(
      {
        method: 'GET',
        path: '/audit/export',
        summary: 'Download the audit log as CSV',
        permission: 'administer',
        query: auditFilterSchema,
        status: 200,
      },
      ({ principal, query }) =>
        csvResponse('gendeck-audit.csv', [...COLUMNS, 'details'], exportRows(db, principal, query)),
    ),
  ],
});
