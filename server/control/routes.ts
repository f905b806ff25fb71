import { z } from 'zod';
import { idParams, line, listOf } from '@/lib/api/common';
import { commandInputSchema, commandSchema, lockoutInputSchema, lockoutStateSchema } from '@/lib/api/control';
import { notFound } from '@/lib/errors';
import { siteScope } from '../auth/principal';
import { atWorker } from '../cluster/placed';
import type { Db } from '../db/client';
import { requireDevice } from '../fleet/queries';
import { idPageQuery, pageOf } from '../http/paging';
import { route, type Route } from '../http/route';
import type { Dispatcher } from './dispatcher';
import type { Lockouts } from './lockouts';
import { toCommand } from './records';

export const controlRoutes = (db: Db, dispatcher: Dispatcher): Route[] => [
  atWorker(
    'device',
    route(
      {
        method: 'POST',
        path: '/devices/{id}/commands',
        summary: 'Send a command through the gate, at most once',
        permission: 'operate',
        params: idParams,
        headers: z.object({ 'idempotency-key': line(255).optional() }),
        body: commandInputSchema,
        status: 202,
        response: commandSchema,
      },
      async ({ principal, params, headers, body }) => {
        const device = await requireDevice(db, principal, params.id);
        return dispatcher.accept({ ...body, device, principal, idempotencyKey: headers['idempotency-key'] });
      },
    ),
  ),
  route(
    {
      method: 'GET',
      path: '/devices/{id}/commands',
      summary: 'List a device’s commands, newest first',
      permission: 'view',
      params: idParams,
      query: idPageQuery,
      response: listOf(commandSchema),
    },
    async ({ principal, params, query: { cursor, limit } }) => {
      const device = await requireDevice(db, principal, params.id);
      const where = { deviceId: device.id, id: { lt: cursor } };
      const rows = await db.command.findMany({ where, orderBy: { id: 'desc' }, take: limit + 1 });
      return pageOf(rows, limit, toCommand);
    },
  ),
  route(
    {
      method: 'GET',
      path: '/commands/{id}',
      summary: 'Get a command and its outcome',
      permission: 'view',
      params: idParams,
      response: commandSchema,
    },
    async ({ principal, params }) => {
      const row = await db.command.findFirst({ where: { id: params.id, siteId: siteScope(principal) } });
      if (!row) throw notFound('command');
      return toCommand(row);
    },
  ),
];

const LOCKOUT = { path: '/devices/{id}/lockout', params: idParams };

export const lockoutRoutes = (db: Db, lockouts: Lockouts): Route[] => [
  route(
    {
      ...LOCKOUT,
      method: 'GET',
      summary: 'Get a device’s maintenance lockout',
      permission: 'view',
      response: lockoutStateSchema,
    },
    async ({ principal, params }) => ({
      lockout: await lockouts.read((await requireDevice(db, principal, params.id)).id),
    }),
  ),
  route(
    {
      ...LOCKOUT,
      method: 'PUT',
      summary: 'Lock a device out for maintenance, or replace its lockout',
      permission: 'operate',
      body: lockoutInputSchema,
      response: lockoutStateSchema,
    },
    async ({ principal, params, body }) => ({
      lockout: await lockouts.set(await requireDevice(db, principal, params.id), principal, body),
    }),
  ),
  route(
    { ...LOCKOUT, method: 'DELETE', summary: 'Lift a device’s maintenance lockout', permission: 'operate' },
    async ({ principal, params }) => lockouts.lift(await requireDevice(db, principal, params.id), principal),
  ),
];
