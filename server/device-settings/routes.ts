import { z } from 'zod';
import { id, idParams, line, listOf } from '@/lib/api/common';
import {
  comparisonSchema,
  exportSchema,
  restoreInputSchema,
  restorePlanSchema,
  settingSchema,
  snapshotDetailSchema,
  snapshotSchema,
} from '@/lib/api/settings';
import { GenDeckError } from '@/lib/errors';
import { compareSettings } from '@/lib/settings/compare';
import { describeSettings } from '@/lib/settings/describe';
import { planRestore } from '@/lib/settings/restore';
import { siteScope } from '../auth/principal';
import type { Context } from '../context';
import { requireDevice } from '../fleet/queries';
import { idPageQuery, pageOf } from '../http/paging';
import { route, type Route } from '../http/route';
import type { Worker } from '../worker/types';
import { exportResponse, readExport } from './files';
import { toSettingsSet, toSnapshot } from './snapshots';
import { SettingsSources } from './sources';

const formatQuery = z.object({ format: z.enum(['json', 'csv']).default('json') });

export function settingsRoutes(context: Context, worker: Pick<Worker, 'snapshot'>): Route[] {
  const { db } = context;
  const sources = new SettingsSources(context, worker);
  return [
    route(
      {
        method: 'GET',
        path: '/devices/{id}/settings',
        summary: 'List a device’s settings, with their ranges and present values',
        permission: 'view',
        params: idParams,
        response: listOf(settingSchema),
      },
      async ({ principal, params }) => {
        const device = await requireDevice(db, principal, params.id);
        return { items: describeSettings(sources.readingsOf(device)), nextCursor: null };
      },
    ),
    route(
      {
        method: 'GET',
        path: '/devices/{id}/settings/export',
        summary: 'Download a device’s present settings as JSON or CSV',
        permission: 'view',
        params: idParams,
        query: formatQuery,
        response: exportSchema,
      },
      async ({ principal, params, query }) => {
        const device = await requireDevice(db, principal, params.id);
        sources.requireRead(device);
        return exportResponse(sources.present(device), query.format);
      },
    ),
    route(
      {
        method: 'POST',
        path: '/devices/{id}/settings/restore-plan',
        summary: 'Work out the values that would restore a snapshot or an export, and write nothing',
        permission: 'operate',
        params: idParams,
        body: restoreInputSchema,
        response: restorePlanSchema,
      },
      async ({ principal, params, body: { snapshotId, file } }) => {
        const device = await requireDevice(db, principal, params.id);
        if ((snapshotId === undefined) === (file === undefined)) {
          throw new GenDeckError('invalid_input', 'Give either snapshotId or file.');
        }
        const saved = snapshotId
          ? toSettingsSet(await sources.requireSnapshot(principal, snapshotId))
          : readExport(file);
        return planRestore(saved, sources.requireRead(device));
      },
    ),
    route(
      {
        method: 'GET',
        path: '/settings-snapshots',
        summary: 'List settings snapshots with their differences, newest first',
        permission: 'view',
        query: idPageQuery.extend({ deviceId: id.optional(), model: line(50).optional() }),
        response: listOf(snapshotSchema),
      },
      async ({ principal, query: { deviceId, model, cursor, limit } }) => {
        const last = cursor === undefined ? undefined : await sources.requireSnapshot(principal, cursor);
        const rows = await db.settingsSnapshot.findMany({
          where: { deviceId, model, siteId: siteScope(principal), position: { lt: last?.position } },
          omit: { settings: true },
          orderBy: { position: 'desc' },
          take: limit + 1,
        });
        return pageOf(rows, limit, toSnapshot);
      },
    ),
    route(
      {
        method: 'GET',
        path: '/settings-snapshots/{id}',
        summary: 'Get a settings snapshot with all of its values',
        permission: 'view',
        params: idParams,
        response: snapshotDetailSchema,
      },
      async ({ principal, params }) => {
        const row = await sources.requireSnapshot(principal, params.id);
        return { ...toSnapshot(row), ...toSettingsSet(row) };
      },
    ),
    route(
      {
        method: 'GET',
        path: '/settings-snapshots/{id}/export',
        summary: 'Download a settings snapshot as JSON or CSV',
        permission: 'view',
        params: idParams,
        query: formatQuery,
        response: exportSchema,
      },
      async ({ principal, params, query }) =>
        exportResponse(toSettingsSet(await sources.requireSnapshot(principal, params.id)), query.format),
    ),
    route(
      {
        method: 'GET',
        path: '/settings-comparison',
        summary: 'Compare two sets of settings, each the id of a device or of a snapshot',
        permission: 'view',
        query: z.object({ left: id, right: id }),
        response: comparisonSchema,
      },
      async ({ principal, query }) =>
        compareSettings(
          await sources.deviceOrSnapshot(principal, query.left),
          await sources.deviceOrSnapshot(principal, query.right),
        ),
    ),
  ];
}
