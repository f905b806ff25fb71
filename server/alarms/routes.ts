import { acknowledgeSchema, alarmQuerySchema, alarmSchema } from '@/lib/api/alarms';
import { idParams, listOf } from '@/lib/api/common';
import type { Context } from '../context';
import { route } from '../http/route';
import { acknowledgeAlarm, listAlarms } from './queries';

export const alarmRoutes = ({ db, events, now }: Context) => [
  route(
    {
      method: 'GET',
      path: '/alarms',
      summary: 'List alarms, newest first',
      permission: 'view',
      query: alarmQuerySchema,
      response: listOf(alarmSchema),
    },
    ({ principal, query }) => listAlarms(db, principal, query),
  ),
  route(
    {
      method: 'POST',
      path: '/alarms/{id}/acknowledge',
      summary: 'Acknowledge an alarm. The first acknowledgement stands',
      permission: 'operate',
      params: idParams,
      body: acknowledgeSchema,
      response: alarmSchema,
    },
    async ({ principal, params, body }) => {
      const { alarm, isFirst } = await acknowledgeAlarm(db, principal, { id: params.id, note: body.note, at: now() });
      if (isFirst) events.emit('alarm.changed', alarm);
      return alarm;
    },
  ),
];
