import { isDeepStrictEqual } from 'node:util';
import { id, idParams, listOf } from '@/lib/api/common';
import {
  connectionTestInputSchema,
  connectionTestSchema,
  type Device,
  type DevicePatch,
  deviceDetailSchema,
  deviceInputSchema,
  devicePatchSchema,
  deviceSchema,
  deviceSummarySchema,
  modelInfoSchema,
} from '@/lib/api/fleet';
import { controlInfoOf } from '@/lib/control/offers';
import { GenDeckError, notFound } from '@/lib/errors';
import { MODELS } from '@/lib/profiles';
import { labelOf, nameablesOf } from '@/lib/profiles/names';
import { stateOf } from '@/lib/readings/state';
import { type Principal, seesSite, siteScope } from '../auth/principal';
import { atWorker } from '../cluster/placed';
import type { Db } from '../db/client';
import { idPageQuery, pageOf, rowsAfter } from '../http/paging';
import { type Route, route } from '../http/route';
import type { Worker } from '../worker/types';
import { checkModel, modelInfoOf } from './models';
import { requireDevice, requireSite, toDevice } from './queries';
import { type FleetStore, unknownSite } from './store';

/** Otherwise an administrator of one site could reach another site's controller by typing its address. */
function checkAddressChange(
  { permissions }: Principal,
  device: Device,
  { link = device.link, unitId = device.unitId }: DevicePatch,
) {
  if (permissions.includes('manage') || (isDeepStrictEqual(link, device.link) && unitId === device.unitId)) return;
  throw new GenDeckError('not_allowed', 'Only an administrator of all sites may change a device’s address.', {
    status: 403,
  });
}

export const deviceRoutes = (db: Db, store: FleetStore, worker: Worker): Route[] => [
  route(
    {
      method: 'GET',
      path: '/devices',
      summary: 'List devices, each with a summary of its state',
      permission: 'view',
      query: idPageQuery.extend({ siteId: id.optional() }),
      response: listOf(deviceSummarySchema),
    },
    async ({ principal, query }) => {
      if (query.siteId) await requireSite(db, principal, query.siteId);
      const page = rowsAfter(query);
      const where = { ...page.where, siteId: query.siteId ?? siteScope(principal) };
      const rows = await db.device.findMany({ ...page, where, include: { site: true } });
      const { items, nextCursor } = pageOf(rows, query.limit, toDevice);
      const summaries = items.flatMap((device) => {
        // None for a device that is being added or removed at this instant.
        const snapshot = worker.snapshot(device.id);
        return snapshot ? { ...device, ...snapshot.contact, ...snapshot.plant } : [];
      });
      return { items: summaries, nextCursor };
    },
  ),
  route(
    {
      method: 'POST',
      path: '/devices',
      summary: 'Add a device, reachable or not, and start polling it',
      permission: 'manage',
      body: deviceInputSchema,
      status: 201,
      response: deviceSchema,
    },
    ({ principal, body }) => store.createDevice(body, principal),
  ),
  route(
    {
      method: 'GET',
      path: '/devices/{id}',
      summary: 'Get a device with every point and the commands it offers',
      permission: 'view',
      params: idParams,
      response: deviceDetailSchema,
    },
    async ({ principal, params }) => {
      const device = await requireDevice(db, principal, params.id);
      const snapshot = worker.snapshot(device.id);
      if (!snapshot) throw notFound('device');
      const { contact, readings, plant } = snapshot;
      const { profile } = readings;
      return {
        ...device,
        ...contact,
        ...plant,
        points: stateOf(readings).points.map((point, index) => ({
          ...point,
          label: labelOf(profile.points[index] ?? point, device.pointNames),
        })),
        control: controlInfoOf(profile),
        nameable: nameablesOf(profile),
      };
    },
  ),
  route(
    {
      method: 'PATCH',
      path: '/devices/{id}',
      summary: 'Edit a device, with effect at once',
      permission: 'administer',
      params: idParams,
      body: devicePatchSchema,
      response: deviceSchema,
    },
    async ({ principal, params, body }) => {
      const device = await requireDevice(db, principal, params.id);
      if (body.siteId !== undefined && !seesSite(principal, body.siteId)) throw unknownSite();
      checkAddressChange(principal, device, body);
      return store.updateDevice(device.id, body, principal);
    },
  ),
  route(
    {
      method: 'DELETE',
      path: '/devices/{id}',
      summary: 'Stop polling a device and remove it',
      permission: 'administer',
      params: idParams,
    },
    async ({ principal, params }) => store.removeDevice((await requireDevice(db, principal, params.id)).id, principal),
  ),
  route(
    {
      method: 'GET',
      path: '/models',
      summary: 'List the controller models',
      permission: 'view',
      response: listOf(modelInfoSchema),
    },
    () => ({ items: MODELS.map(modelInfoOf), nextCursor: null }),
  ),
  atWorker(
    'link',
    route(
      {
        method: 'POST',
        path: '/connection-tests',
        summary: 'Read a controller once, without saving or writing anything',
        permission: 'manage',
        body: connectionTestInputSchema,
        response: connectionTestSchema,
      },
      ({ body }) => {
        checkModel(body);
        return worker.testConnection(body);
      },
    ),
  ),
];
