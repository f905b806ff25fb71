import { idParams, listOf } from '@/lib/api/common';
import { siteInputSchema, siteSchema } from '@/lib/api/fleet';
import { siteScope } from '../auth/principal';
import type { Db } from '../db/client';
import { idPageQuery, pageOf, rowsAfter } from '../http/paging';
import { type Route, route } from '../http/route';
import { requireSite, toSite } from './queries';
import type { FleetStore } from './store';

export const siteRoutes = (db: Db, store: FleetStore): Route[] => [
  route(
    {
      method: 'GET',
      path: '/sites',
      summary: 'List sites',
      permission: 'view',
      query: idPageQuery,
      response: listOf(siteSchema),
    },
    async ({ principal, query }) => {
      const page = rowsAfter(query);
      const rows = await db.site.findMany({ ...page, where: { AND: [page.where, { id: siteScope(principal) }] } });
      return pageOf(rows, query.limit, toSite);
    },
  ),
  route(
    {
      method: 'POST',
      path: '/sites',
      summary: 'Add a site',
      permission: 'manage',
      body: siteInputSchema,
      status: 201,
      response: siteSchema,
    },
    ({ principal, body }) => store.createSite(body, { actor: principal }),
  ),
  route(
    {
      method: 'GET',
      path: '/sites/{id}',
      summary: 'Get a site',
      permission: 'view',
      params: idParams,
      response: siteSchema,
    },
    ({ principal, params }) => requireSite(db, principal, params.id),
  ),
  route(
    {
      method: 'PATCH',
      path: '/sites/{id}',
      summary: 'Edit a site',
      permission: 'administer',
      params: idParams,
      body: siteInputSchema.partial(),
      response: siteSchema,
    },
    async ({ principal, params, body }) =>
      store.updateSite((await requireSite(db, principal, params.id)).id, body, principal),
  ),
  route(
    {
      method: 'DELETE',
      path: '/sites/{id}',
      summary: 'Remove a site that has no devices',
      permission: 'administer',
      params: idParams,
    },
    async ({ principal, params }) => store.removeSite((await requireSite(db, principal, params.id)).id, principal),
  ),
];
