import {
  type Device,
  type DeviceInput,
  deviceInputSchema,
  type DevicePatch,
  devicePatchSchema,
  type Site,
  type SiteInput,
  siteInputSchema,
} from '@/lib/api/fleet';
import { GenDeckError, notFound } from '@/lib/errors';
import type { Context } from '../context';
import { violates } from '../http/database-errors';
import { parseInput } from '../http/validation';
import type { Worker } from '../worker/types';
import { checkModel } from './models';
import { findDevice, toDevice, toSite } from './queries';

/** Every change to sites and devices. It checks the input, but not who asks. */
export interface FleetStore {
  createSite(input: SiteInput, options?: { simulated?: boolean }): Promise<Site>;
  updateSite(id: string, patch: Partial<SiteInput>): Promise<Site>;
  removeSite(id: string): Promise<void>;
  createDevice(input: DeviceInput): Promise<Device>;
  updateDevice(id: string, patch: DevicePatch): Promise<Device>;
  removeDevice(id: string): Promise<void>;
}

export const unknownSite = () =>
  new GenDeckError('invalid_input', 'siteId must be the id of an existing site.', { field: 'siteId' });

const conflict = (code: string, message: string, field?: string) =>
  new GenDeckError(code, message, { status: 409, field });

function explainRefusal(error: unknown): never {
  if (violates(error, 'sites_name_key')) throw conflict('name_taken', 'Another site has this name.', 'name');
  if (violates(error, 'devices_name_key')) {
    throw conflict('name_taken', 'Another device at this site has this name.', 'name');
  }
  if (violates(error, 'devices_address_key')) {
    throw conflict('address_taken', 'Another device already has this link and unit id.', 'unitId');
  }
  throw error;
}

export function createFleetStore({ db, events }: Context, worker: Worker, allSimulated: boolean): FleetStore {
  let lastChange: Promise<unknown> = Promise.resolve();

  /** One change at a time, so that the worker hears of them in the order in which they were committed. */
  function inTurn<Args extends unknown[], Result>(change: (...args: Args) => Promise<Result>) {
    return (...args: Args) => {
      const result = lastChange.then(() => change(...args)).catch(explainRefusal);
      lastChange = result.catch(() => undefined);
      return result;
    };
  }

  function announce(device: Device) {
    worker.watch(device);
    events.emit('device.saved', device);
    events.emit('invalidated', { resource: 'devices', id: device.id }, device.siteId);
    return device;
  }

  const siteExists = async (id: string) => (await db.site.count({ where: { id } })) > 0;

  return {
    createSite: inTurn(async (input, { simulated = allSimulated } = {}) => {
      const site = await db.site.create({ data: { ...parseInput(siteInputSchema, input, 'The site'), simulated } });
      events.emit('invalidated', { resource: 'sites', id: site.id }, site.id);
      return toSite(site);
    }),

    updateSite: inTurn(async (id, patch) => {
      const data = parseInput(siteInputSchema.partial(), patch, 'The site');
      if (!(await siteExists(id))) throw notFound('site');
      const { devices, ...site } = await db.site.update({ where: { id }, data, include: { devices: true } });
      for (const device of devices) announce(toDevice({ ...device, site }));
      events.emit('invalidated', { resource: 'sites', id }, id);
      return toSite(site);
    }),

    removeSite: inTurn(async (id) => {
      const devices = await db.device.count({ where: { siteId: id } });
      if (devices > 0) {
        const count = devices === 1 ? 'a device' : `${devices} devices`;
        throw conflict('site_not_empty', `This site still has ${count}. Move or remove its devices first.`);
      }
      if ((await db.site.deleteMany({ where: { id } })).count === 0) throw notFound('site');
      events.emit('invalidated', { resource: 'sites', id }, id);
    }),

    createDevice: inTurn(async (input) => {
      const data = parseInput(deviceInputSchema, input, 'The device');
      checkModel(data);
      if (!(await siteExists(data.siteId))) throw unknownSite();
      return announce(toDevice(await db.device.create({ data, include: { site: true } })));
    }),

    updateDevice: inTurn(async (id, patch) => {
      const fields = parseInput(devicePatchSchema, patch, 'The device');
      const before = await findDevice(db, id);
      if (!before) throw notFound('device');
      const { model = before.model, unitId = before.unitId, siteId = before.siteId } = fields;
      // One model's options mean nothing to another.
      const options = fields.options ?? (model === before.model ? before.options : {});
      checkModel({ model, unitId, options });
      if (!(await siteExists(siteId))) throw unknownSite();

      const data = { ...fields, options };
      const device = announce(toDevice(await db.device.update({ where: { id }, data, include: { site: true } })));
      if (device.siteId !== before.siteId) events.emit('invalidated', { resource: 'devices', id }, before.siteId);
      return device;
    }),

    removeDevice: inTurn(async (id) => {
      const device = await findDevice(db, id);
      if (!device) throw notFound('device');
      await db.device.delete({ where: { id } });
      worker.forget(device.id);
      events.emit('device.removed', device);
      events.emit('invalidated', { resource: 'devices', id: device.id }, device.siteId);
    }),
  };
}
