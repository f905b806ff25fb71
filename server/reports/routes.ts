import { idParams } from '@/lib/api/common';
import { mailingInputSchema, mailingStateSchema, reportParams } from '@/lib/api/reports';
import type { Context } from '../context';
import { requireSite } from '../fleet/queries';
import { downloadHeaders } from '../http/csv';
import { type Route, route } from '../http/route';
import { mailingStateOf, removeMailing, saveMailing, sendNow } from './mailing';
import { makeReport } from './report';

const MAILING = { path: '/sites/{id}/report-mailing', permission: 'administer', params: idParams } as const;

export function reportRoutes(context: Context): Route[] {
  const { db, now } = context;
  return [
    route(
      {
        method: 'GET',
        path: '/sites/{id}/reports/{month}',
        summary: "Download a site's report for a month, as a PDF",
        permission: 'view',
        params: reportParams,
      },
      async ({ principal, params }) => {
        const site = await requireSite(db, principal, params.id);
        const { content, contentType, filename } = await makeReport(db, site, params.month, now());
        return new Response(new Uint8Array(content), { headers: downloadHeaders(filename, contentType) });
      },
    ),
    route(
      {
        method: 'POST',
        path: '/sites/{id}/reports/{month}/mail',
        summary: "Mail a month's report now, as the site's mailing says",
        permission: 'administer',
        params: reportParams,
      },
      async ({ principal, params }) =>
        sendNow(context, await requireSite(db, principal, params.id), params.month, principal),
    ),
    route(
      { ...MAILING, method: 'GET', summary: "Get where a site's reports are mailed", response: mailingStateSchema },
      async ({ principal, params }) => mailingStateOf(db, (await requireSite(db, principal, params.id)).id),
    ),
    route(
      { ...MAILING, method: 'PUT', summary: "Mail a site's report after each month", body: mailingInputSchema },
      async ({ principal, params, body }) =>
        saveMailing(context, await requireSite(db, principal, params.id), body, principal),
    ),
    route({ ...MAILING, method: 'DELETE', summary: "Stop mailing a site's reports" }, async ({ principal, params }) =>
      removeMailing(db, await requireSite(db, principal, params.id), principal),
    ),
  ];
}
