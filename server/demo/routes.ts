import { idParams, listOf } from '@/lib/api/common';
import { demoSiteSchema, demoSpareSchema, demoUtilitySchema } from '@/lib/api/demo';
import { notFound } from '@/lib/errors';
import type { Principal } from '../auth/principal';
import type { Context } from '../context';
import { requireSite } from '../fleet/queries';
import { route, type Route } from '../http/route';
import { devicesWithLinks } from './devices';
import { hasUtility, setUtility, utilityFailed } from './plants';
import { pointsAt, type ServedController } from './ports';

export function demoRoutes({ db, events }: Context, served: readonly ServedController[]): Route[] {
  async function controllersInUse(siteId?: string) {
    const devices = await devicesWithLinks(db, siteId);
    return served.filter(({ link, unitId }) =>
      devices.some((device) => device.unitId === unitId && pointsAt(device.link, link.port)),
    );
  }

  /** Found through the site's devices, so that a site made of spares can have an outage too. */
  async function plantsAt(principal: Principal, siteId: string) {
    const site = await requireSite(db, principal, siteId);
    return (await controllersInUse(site.id)).map(({ plant }) => plant).filter(hasUtility);
  }

  return [
    route(
      {
        method: 'GET',
        path: '/demo/sites/{id}',
        summary: 'Tell whether a simulated site has its utility',
        permission: 'view',
        params: idParams,
        response: demoSiteSchema,
      },
      async ({ principal, params: { id } }) => {
        const plants = await plantsAt(principal, id);
        return { siteId: id, utilityFailed: plants.length > 0 ? plants.some(utilityFailed) : null };
      },
    ),
    route(
      {
        method: 'PUT',
        path: '/demo/sites/{id}/utility',
        summary: 'Fail or restore the utility of a simulated site',
        permission: 'operate',
        params: idParams,
        body: demoUtilitySchema,
        response: demoSiteSchema,
      },
      async ({ principal, params: { id }, body: { failed } }) => {
        const plants = await plantsAt(principal, id);
        if (plants.length === 0) throw notFound('site with a simulated utility');
        for (const plant of plants) setUtility(plant, failed);
        events.emit('invalidated', { resource: 'demo', id }, id);
        return { siteId: id, utilityFailed: failed };
      },
    ),
    route(
      {
        method: 'GET',
        path: '/demo/spares',
        summary: 'List the spare simulated controllers that no device uses',
        permission: 'administer',
        response: listOf(demoSpareSchema),
      },
      async () => {
        const inUse = await controllersInUse();
        const items = served
          .filter((controller) => !controller.spec.device && !inUse.includes(controller))
          .map(({ spec, link, unitId }) => ({ model: spec.model, link, unitId }));
        return { items, nextCursor: null };
      },
    ),
  ];
}
