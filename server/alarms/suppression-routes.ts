import { alarmScopeSchema, outOfServiceSchema, shelveSchema, suppressionSchema } from '@/lib/api/alarms';
import { idParams, listOf } from '@/lib/api/common';
import { GenDeckError } from '@/lib/errors';
import type { Context } from '../context';
import { requireDevice } from '../fleet/queries';
import { route } from '../http/route';
import { requireAlarm } from './queries';
import { lift, listSuppressions, suppress } from './suppressions';

const MINUTE_MS = 60_000;
const YEAR_MS = 366 * 86_400_000;

export const suppressionRoutes = (context: Context) => [
  route(
    {
      method: 'POST',
      path: '/alarms/{id}/shelve',
      summary: 'Shelve an alarm, and its later occurrences, for a time',
      permission: 'operate',
      params: idParams,
      body: shelveSchema,
      status: 201,
      response: suppressionSchema,
    },
    async ({ principal, params, body: { reason, minutes } }) => {
      const { deviceId, point, label, notice } = await requireAlarm(context.db, principal, params.id);
      if (notice) throw new GenDeckError('not_an_alarm', 'A notice wakes nobody, so there is nothing to shelve.');
      const device = await requireDevice(context.db, principal, deviceId);
      const until = new Date(context.now() + minutes * MINUTE_MS);
      return suppress(context, principal, device, { point, label, reason, until });
    },
  ),
  route(
    {
      method: 'POST',
      path: '/devices/{id}/out-of-service',
      summary: 'Take a device out of service: its alarms are recorded, and nobody is told',
      permission: 'operate',
      params: idParams,
      body: outOfServiceSchema,
      status: 201,
      response: suppressionSchema,
    },
    async ({ principal, params, body }) => {
      const device = await requireDevice(context.db, principal, params.id);
      const until = body.until ? new Date(body.until) : null;
      const aheadMs = until && until.getTime() - context.now();
      if (aheadMs !== null && (aheadMs <= 0 || aheadMs > YEAR_MS))
        throw new GenDeckError('out_of_range', 'until must be in the future, and within a year.', { field: 'until' });
      return suppress(context, principal, device, { point: null, label: null, reason: body.reason, until });
    },
  ),
  route(
    {
      method: 'GET',
      path: '/alarm-suppressions',
      summary: 'List what is shelved or out of service',
      permission: 'view',
      query: alarmScopeSchema,
      response: listOf(suppressionSchema),
    },
    async ({ principal, query }) => ({ items: await listSuppressions(context.db, principal, query), nextCursor: null }),
  ),
  route(
    {
      method: 'DELETE',
      path: '/alarm-suppressions/{id}',
      summary: 'Unshelve an alarm, or return a device to service',
      permission: 'operate',
      params: idParams,
    },
    ({ principal, params }) => lift(context, principal, params.id),
  ),
];
