import { setImmediate as nextTurn } from 'node:timers/promises';
import type { z } from 'zod';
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
import { differences } from '../audit/differences';
import { type Actor, type AuditEvent, recordAudit } from '../audit/record';
import type { Context } from '../context';
import type { Prisma } from '../db/generated/client';
import { violates } from '../http/database-errors';
import { parseInput } from '../http/validation';
import { inOrder } from '../tasks/in-order';
import type { Worker } from '../worker/types';
import { deviceEvent, siteEvent } from './audit-events';
import { type Batch, loadFleet, type StoredFleet, writeBatch } from './batch';
import { checkDemoLink } from './demo-links';
import { checkModel } from './models';
import { findDevice, toDevice, toSite } from './queries';

/** Every change to sites and devices. It checks the input and audits the change, but takes who asks on trust. */
export interface FleetStore {
  createSite(input: SiteInput, options?: { simulated?: boolean; actor?: Actor | null }): Promise<Site>;
  updateSite(id: string, patch: Partial<SiteInput>, actor?: Actor | null): Promise<Site>;
  removeSite(id: string, actor?: Actor | null): Promise<void>;
  createDevice(input: DeviceInput, actor?: Actor | null): Promise<Device>;
  updateDevice(id: string, patch: DevicePatch, actor?: Actor | null): Promise<Device>;
  removeDevice(id: string, actor?: Actor | null): Promise<void>;
  /** All or nothing. `plan` sees a fleet that nobody else can change meanwhile, and checks its own input. */
  saveBatch<Plan extends Batch>(plan: (stored: StoredFleet) => Promise<Plan>, actor: Actor | null): Promise<Plan>;
}

const BATCH_TIMEOUT_MS = 120_000;
const ANNOUNCEMENTS_A_TURN = 100;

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
  const queue = inOrder();

  /** One change at a time, so that the worker hears of them in the order in which they were committed. */
  function inTurn<Args extends unknown[], Result>(change: (...args: Args) => Promise<Result>) {
    return (...args: Args) => queue('fleet', () => change(...args)).catch(explainRefusal);
  }

  function announce(device: Device) {
    worker.watch(device);
    events.emit('device.saved', device);
    events.emit('invalidated', { resource: 'devices', id: device.id }, device.siteId);
    return device;
  }

  /** A change and its audit entry are stored together or not at all. */
  const audited = <Result>(
    actor: Actor | null,
    change: (tx: Prisma.TransactionClient) => Promise<Result>,
    eventOf: (result: Result) => AuditEvent,
  ) =>
    db.$transaction(async (tx) => {
      const result = await change(tx);
      await recordAudit(tx, actor, eventOf(result));
      return result;
    });

  async function presentSite(id: string) {
    const site = await db.site.findUnique({ where: { id } });
    if (!site) throw notFound('site');
    return toSite(site);
  }

  async function presentDevice(id: string) {
    const device = await findDevice(db, id);
    if (!device) throw notFound('device');
    return device;
  }

  async function checkDevice(device: z.output<typeof deviceInputSchema>) {
    checkModel(device);
    if (allSimulated) checkDemoLink(device.link);
    if ((await db.site.count({ where: { id: device.siteId } })) === 0) throw unknownSite();
  }

  /** Screens are told once a site, or each would fetch its lists again for every device. */
  async function announceAll({ sites, devices }: StoredFleet) {
    for (const [index, device] of devices.entries()) {
      if (index % ANNOUNCEMENTS_A_TURN === 0) await nextTurn();
      worker.watch(device);
      events.emit('device.saved', device);
    }
    for (const { id } of sites) events.emit('invalidated', { resource: 'sites', id }, id);
    for (const [siteId, id] of new Map(devices.map(({ siteId, id }) => [siteId, id]))) {
      events.emit('invalidated', { resource: 'devices', id }, siteId);
    }
  }

  return {
    saveBatch: inTurn(async (plan, actor) => {
      const { batch, saved } = await db.$transaction(
        async (tx) => {
          await tx.$executeRaw`LOCK TABLE sites, devices IN SHARE ROW EXCLUSIVE MODE`;
          const batch = await plan(await loadFleet(tx));
          return { batch, saved: await writeBatch(tx, batch, allSimulated, actor) };
        },
        { timeout: BATCH_TIMEOUT_MS },
      );
      await announceAll(saved);
      return batch;
    }),

    createSite: inTurn(async (input, { simulated = allSimulated, actor = null } = {}) => {
      const fields = parseInput(siteInputSchema, input, 'The site');
      const site = await audited(
        actor,
        async (tx) => toSite(await tx.site.create({ data: { ...fields, simulated } })),
        (created) => siteEvent('create', created, fields),
      );
      events.emit('invalidated', { resource: 'sites', id: site.id }, site.id);
      return site;
    }),

    updateSite: inTurn(async (id, patch, actor = null) => {
      const data = parseInput(siteInputSchema.partial(), patch, 'The site');
      const before = await presentSite(id);
      const { devices, ...site } = await audited(
        actor,
        (tx) => tx.site.update({ where: { id }, data, include: { devices: true } }),
        (after) => siteEvent('update', after, differences(before, data)),
      );
      for (const device of devices) announce(toDevice({ ...device, site }));
      events.emit('invalidated', { resource: 'sites', id }, id);
      return toSite(site);
    }),

    removeSite: inTurn(async (id, actor = null) => {
      const site = await presentSite(id);
      const devices = await db.device.count({ where: { siteId: id } });
      if (devices > 0) {
        const count = devices === 1 ? 'a device' : `${devices} devices`;
        throw conflict('site_not_empty', `This site still has ${count}. Move or remove its devices first.`);
      }
      await audited(
        actor,
        (tx) => tx.site.delete({ where: { id } }),
        () => siteEvent('delete', site, { timeZone: site.timeZone }),
      );
      events.emit('invalidated', { resource: 'sites', id }, id);
    }),

    createDevice: inTurn(async (input, actor = null) => {
      const data = parseInput(deviceInputSchema, input, 'The device');
      await checkDevice(data);
      return announce(
        await audited(
          actor,
          async (tx) => toDevice(await tx.device.create({ data, include: { site: true } })),
          (device) => deviceEvent('create', device, data),
        ),
      );
    }),

    updateDevice: inTurn(async (id, patch, actor = null) => {
      const fields = parseInput(devicePatchSchema, patch, 'The device');
      const before = await presentDevice(id);
      // One model's options and names mean nothing to another.
      const data =
        (fields.model ?? before.model) === before.model ? fields : { options: {}, pointNames: {}, ...fields };
      await checkDevice({ ...before, ...data });
      const device = announce(
        await audited(
          actor,
          async (tx) => toDevice(await tx.device.update({ where: { id }, data, include: { site: true } })),
          (after) => deviceEvent('update', after, differences(before, data)),
        ),
      );
      if (device.siteId !== before.siteId) events.emit('invalidated', { resource: 'devices', id }, before.siteId);
      return device;
    }),

    removeDevice: inTurn(async (id, actor = null) => {
      const device = await presentDevice(id);
      const { model, link, unitId } = device;
      await audited(
        actor,
        (tx) => tx.device.delete({ where: { id } }),
        () => deviceEvent('delete', device, { model, link, unitId }),
      );
      worker.forget(device.id);
      events.emit('device.removed', device);
      events.emit('invalidated', { resource: 'devices', id: device.id }, device.siteId);
    }),
  };
}
