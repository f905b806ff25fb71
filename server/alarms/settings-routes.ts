import { DEFAULT_SETTINGS, plantAlarmsOf } from '@/lib/alarms/derived';
import { DERIVED_KINDS, type DerivedKind } from '@/lib/alarms/kinds';
import { type AlarmSettings, alarmSettingsSchema } from '@/lib/api/alarms';
import { idParams } from '@/lib/api/common';
import type { Device } from '@/lib/api/fleet';
import { GenDeckError } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import { recordAudit } from '../audit/record';
import type { Context } from '../context';
import type { Prisma } from '../db/generated/client';
import { requireDevice } from '../fleet/queries';
import { route } from '../http/route';
import { inAlarmTransaction } from './announcing';

const PATH = '/devices/{id}/alarm-settings';

function kindsOf({ model, options }: Device): DerivedKind[] {
  const profile = requireModel(model).profile({ options });
  const kinds = new Set<DerivedKind>(['unreachable', ...plantAlarmsOf(profile).map(({ kind }) => kind)]);
  if (profile.points.some(({ role }) => role === 'controller.clock')) kinds.add('clockWrong');
  return DERIVED_KINDS.filter((kind) => kinds.has(kind));
}

const storedFor = async (db: Prisma.TransactionClient, deviceId: string) =>
  ((await db.alarmSettings.findUnique({ where: { deviceId } }))?.settings ?? {}) as AlarmSettings;

const inForce = (kinds: DerivedKind[], stored: AlarmSettings): AlarmSettings =>
  Object.fromEntries(kinds.map((kind) => [kind, stored[kind] ?? DEFAULT_SETTINGS[kind]]));

export const settingsRoutes = (
  { db, events, now }: Context,
  configure: (deviceId: string, settings: AlarmSettings) => void,
) => [
  route(
    {
      method: 'GET',
      path: PATH,
      summary: 'Read the settings of the alarms that GenDeck derives for a device',
      permission: 'view',
      params: idParams,
      response: alarmSettingsSchema,
    },
    async ({ principal, params }) => {
      const device = await requireDevice(db, principal, params.id);
      return inForce(kindsOf(device), await storedFor(db, device.id));
    },
  ),
  route(
    {
      method: 'PATCH',
      path: PATH,
      summary: 'Switch derived alarms on or off for a device, or change their delays',
      permission: 'administer',
      params: idParams,
      body: alarmSettingsSchema,
      response: alarmSettingsSchema,
    },
    async ({ principal, params, body }) => {
      const device = await requireDevice(db, principal, params.id);
      const { id: deviceId, siteId } = device;
      const kinds = kindsOf(device);
      const field = DERIVED_KINDS.find((kind) => body[kind] && !kinds.includes(kind));
      if (field)
        throw new GenDeckError('not_supported', `${field}: this model does not report what it needs.`, { field });

      const settings = await inAlarmTransaction(db, async (tx) => {
        const before = await storedFor(tx, deviceId);
        const settings = { ...before, ...body };
        await tx.alarmSettings.upsert({ where: { deviceId }, create: { deviceId, settings }, update: { settings } });
        const details = {
          from: inForce(
            kinds.filter((kind) => body[kind]),
            before,
          ),
          to: body,
        };
        const about = { subject: device.name, siteId, deviceId, at: new Date(now()) };
        await recordAudit(tx, principal, { action: 'alarm.configure', ...about, details });
        return settings;
      });
      configure(deviceId, settings);
      events.emit('invalidated', { resource: 'alarms' }, siteId);
      return inForce(kinds, settings);
    },
  ),
];
