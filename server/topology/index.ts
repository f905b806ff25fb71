import { idParams } from '@/lib/api/common';
import { siteWiringSchema, wiringSchema } from '@/lib/api/topology';
import type { Capability, Context } from '../context';
import { requireSite } from '../fleet/queries';
import { route } from '../http/route';
import { readWiring, saveWiring } from './store';

export const startTopology = ({ db, events }: Context): Capability => ({
  routes: [
    route(
      {
        method: 'GET',
        path: '/sites/{id}/wiring',
        summary: 'Get what feeds what at a site',
        permission: 'view',
        params: idParams,
        response: siteWiringSchema,
      },
      async ({ principal, params }) => ({
        wiring: await readWiring(db, (await requireSite(db, principal, params.id)).id),
      }),
    ),
    route(
      {
        method: 'PUT',
        path: '/sites/{id}/wiring',
        summary: 'Say what feeds what at a site. Only its diagram depends on it',
        permission: 'administer',
        params: idParams,
        body: wiringSchema,
        response: siteWiringSchema,
      },
      async ({ principal, params, body }) => {
        const site = await requireSite(db, principal, params.id);
        await saveWiring(db, principal, site, body);
        events.emit('invalidated', { resource: 'wiring', id: site.id }, site.id);
        return { wiring: body };
      },
    ),
  ],
});
