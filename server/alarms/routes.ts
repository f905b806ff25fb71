import {
  acknowledgeManySchema,
  acknowledgeSchema,
  alarmDetailSchema,
  alarmQuerySchema,
  alarmSchema,
  floodSchema,
  frequentAlarmSchema,
  frequentQuerySchema,
} from '@/lib/api/alarms';
import { idParams, listOf } from '@/lib/api/common';
import type { Context } from '../context';
import { route } from '../http/route';
import { acknowledge } from './acknowledge';
import { listAlarms, requireAlarm } from './queries';
import { floods, frequentAlarms } from './statistics';

const whole = async <Item>(items: Promise<Item[]>) => ({ items: await items, nextCursor: null });

export const alarmRoutes = (context: Context) => [
  route(
    {
      method: 'GET',
      path: '/alarms',
      summary: 'List alarms or notices, newest first',
      permission: 'view',
      query: alarmQuerySchema,
      response: listOf(alarmSchema),
    },
    ({ principal, query }) => listAlarms(context.db, principal, query),
  ),
  route(
    {
      method: 'GET',
      path: '/alarms/{id}',
      summary: 'Read an alarm, with the key readings of the poll that raised it',
      permission: 'view',
      params: idParams,
      response: alarmDetailSchema,
    },
    ({ principal, params }) => requireAlarm(context.db, principal, params.id),
  ),
  route(
    {
      method: 'POST',
      path: '/alarms/{id}/acknowledge',
      summary: 'Acknowledge an alarm. The first acknowledgement stands',
      permission: 'operate',
      params: idParams,
      body: acknowledgeSchema,
      response: alarmDetailSchema,
    },
    async ({ principal, params, body }) => {
      await acknowledge(context, principal, [params.id], body.note);
      return requireAlarm(context.db, principal, params.id);
    },
  ),
  route(
    {
      method: 'POST',
      path: '/alarms/acknowledge',
      summary: 'Acknowledge several alarms, all or none',
      permission: 'operate',
      body: acknowledgeManySchema,
      response: listOf(alarmSchema),
    },
    ({ principal, body }) => whole(acknowledge(context, principal, body.ids, body.note)),
  ),
  route(
    {
      method: 'GET',
      path: '/alarm-counts',
      summary: 'List the ten most frequent alarms',
      permission: 'view',
      query: frequentQuerySchema,
      response: listOf(frequentAlarmSchema),
    },
    ({ principal, query }) => whole(frequentAlarms(context, principal, query)),
  ),
  route(
    {
      method: 'GET',
      path: '/alarm-floods',
      summary: 'List the sites that are in an alarm flood',
      permission: 'view',
      response: listOf(floodSchema),
    },
    ({ principal }) => whole(floods(context, principal)),
  ),
];
