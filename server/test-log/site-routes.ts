import { z } from 'zod';
import { idParams } from '@/lib/api/common';
import {
  calendarSchema,
  generatorSourceSchema,
  monthSchema,
  nameplateSchema,
  testRulesSchema,
  testStatusSchema,
} from '@/lib/api/test-log';
import { dayOf, monthOf } from '@/lib/test-log/days';
import type { Context } from '../context';
import { requireDevice, requireSite } from '../fleet/queries';
import { route, type Route } from '../http/route';
import { saveNameplate, saveRules } from './changes';
import { exercisesAt } from './exercises';
import { testStatusOf } from './queries';

export const siteRoutes = ({ db, now }: Context, announce: (siteId: string) => void): Route[] => [
  route(
    {
      method: 'GET',
      path: '/sites/{id}/test-status',
      summary: 'Get a site’s test rules, and its generators and switches with their nameplates and due dates',
      permission: 'view',
      params: idParams,
      response: testStatusSchema,
    },
    async ({ principal, params }) => testStatusOf(db, (await requireSite(db, principal, params.id)).id, now()),
  ),
  route(
    {
      method: 'GET',
      path: '/sites/{id}/exercises',
      summary: 'Get the controllers’ own exercise schedules, with their days in a month',
      permission: 'view',
      params: idParams,
      query: z.object({ month: monthSchema.optional() }),
      response: calendarSchema,
    },
    async ({ principal, params, query }) => {
      const site = await requireSite(db, principal, params.id);
      return { exercises: await exercisesAt(db, site, query.month ?? monthOf(dayOf(now(), site.timeZone)), now()) };
    },
  ),
  route(
    {
      method: 'PUT',
      path: '/sites/{id}/test-rules',
      summary: 'Choose a site’s interval rule and load-bank edition',
      permission: 'administer',
      params: idParams,
      body: testRulesSchema,
      response: testRulesSchema,
    },
    async ({ principal, params, body }) => {
      const site = await requireSite(db, principal, params.id);
      await saveRules(db, principal, site, body);
      announce(site.id);
      return body;
    },
  ),
  route(
    {
      method: 'PUT',
      path: '/devices/{id}/nameplates/{source}',
      summary: 'Enter the nameplate of a generator, on its own controller or on the switch that sees it',
      permission: 'administer',
      params: idParams.extend({ source: generatorSourceSchema }),
      body: nameplateSchema,
      response: nameplateSchema,
    },
    async ({ principal, params, body }) => {
      const device = await requireDevice(db, principal, params.id);
      await saveNameplate(db, principal, device, params.source, body);
      announce(device.siteId);
      return body;
    },
  ),
];
