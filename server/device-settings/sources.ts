// Where a set of settings comes from: a device now, or a snapshot. Both only within the caller's sites.
import type { Device } from '@/lib/api/fleet';
import type { SettingsSet } from '@/lib/api/settings';
import { GenDeckError, notFound } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import { DeviceImage } from '@/lib/readings/image';
import type { Readings } from '@/lib/readings/types';
import { settingValuesOf } from '@/lib/settings/describe';
import { type Principal, seesSite, siteScope } from '../auth/principal';
import type { Context } from '../context';
import { findDevice } from '../fleet/queries';
import type { Worker } from '../worker/types';
import { toSettingsSet } from './snapshots';

export class SettingsSources {
  constructor(
    private readonly context: Context,
    private readonly worker: Pick<Worker, 'snapshot'>,
  ) {}

  readingsOf({ id, model, options }: Device): Readings {
    const readings = this.worker.snapshot(id)?.readings;
    return readings?.profile.modelId === model ? readings : new DeviceImage(requireModel(model).profile({ options }));
  }

  /** Throws unless the controller's settings have been read. Until then, not even their units are certain. */
  requireRead(device: Device): Readings {
    const readings = this.readingsOf(device);
    const values = settingValuesOf(readings);
    if (values.length === 0) {
      throw new GenDeckError('no_settings', `The ${device.modelName} shows no settings over Modbus.`, { status: 409 });
    }
    if (!values.some(({ quality }) => quality === 'good')) {
      const message = `The settings of ${device.name} cannot be read just now. Its history has the last known ones.`;
      throw new GenDeckError('settings_unread', message, { status: 409 });
    }
    return readings;
  }

  present(device: Device): SettingsSet {
    const { model, name: deviceName, siteName, timeZone, simulated } = device;
    const takenAt = new Date(this.context.now()).toISOString();
    const settings = settingValuesOf(this.readingsOf(device));
    return { model, deviceName, siteName, timeZone, simulated, takenAt, settings };
  }

  async requireSnapshot(principal: Principal, id: string, what = 'snapshot') {
    const row = await this.context.db.settingsSnapshot.findFirst({ where: { id, siteId: siteScope(principal) } });
    if (!row) throw notFound(what);
    return row;
  }

  async deviceOrSnapshot(principal: Principal, id: string): Promise<SettingsSet> {
    const device = await findDevice(this.context.db, id);
    if (device && seesSite(principal, device.siteId)) return this.present(device);
    return toSettingsSet(await this.requireSnapshot(principal, id, 'device or snapshot'));
  }
}
