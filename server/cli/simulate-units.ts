// From the command line of `gendeck simulate` to the controllers on its bus.
import { z } from 'zod';
import { GenDeckError } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import type { Model } from '@/lib/profiles/types';
import type { ControllerSpec, SimulatedController } from '../simulator/controller';
import type { PhysicalPlant } from '../simulator/plant/plant';
import { followClock } from '../simulator/site';
import { siteFor } from '../simulator/usual-site';
import { wholeNumber } from './read';

const MOST_UNITS = 32;
const DEVICE_NUMBERS = z.number().min(0).max(0xffff);

export interface UnitFlags {
  unit?: string;
  deviceNumber?: string;
  /** Each is `key=value`. */
  option?: string[];
  remoteDisabled?: boolean;
  locked?: boolean;
}

/** A controller with a plant of its own. */
export interface BusUnit {
  controller: SimulatedController;
  plant: PhysicalPlant;
  catchUp: () => void;
  silent: boolean;
}

export const badInput = (message: string) => new GenDeckError('invalid_input', message);

/** Whether it is reached through a network module, which identifies it and can lose it. */
export const hasModule = (model: Model) => model.identity.by === 'productName';
export const hasLock = (model: Model) => hasModule(model) || model.profile().gate.functionLock !== null;

const fromHex = (text: string) => (/^0x[\da-f]{1,4}$/i.test(text) ? String(Number(text)) : text);

/** `a,b@7,c`: a model with no unit id takes the one after its predecessor's. */
function placeModels(list: string, firstUnit = '1'): Map<number, Model> {
  const placed = new Map<number, Model>();
  let next = firstUnit;
  for (const entry of list.split(',')) {
    const [id = '', ...given] = entry.trim().split('@');
    const model = requireModel(id);
    const text = given.length > 0 ? given.join('@') : next;
    const unitId = wholeNumber(`The unit id of ${id}`, text, z.number().min(1).max(model.maxUnitId));
    if (placed.has(unitId)) throw badInput(`Two controllers have the unit id ${unitId}.`);
    placed.set(unitId, model);
    next = String(unitId + 1);
  }
  if (placed.size > MOST_UNITS) throw badInput(`A bus takes ${MOST_UNITS} units at most.`);
  return placed;
}

function parseOptions(pairs: readonly string[], models: readonly Model[]): Record<string, string> {
  const keys = [...new Set(models.flatMap(({ options }) => options.map(({ key }) => key)))];
  const entries = pairs.map((pair) => {
    const [, key = '', value = ''] = /^([^=]+)=(.*)$/.exec(pair) ?? [];
    if (keys.includes(key)) return [key, value] as const;
    const advice = keys.length > 0 ? `Write KEY=VALUE, with one of: ${keys.join(', ')}.` : 'This model has none.';
    throw badInput(`${JSON.stringify(pair)} is not an option. ${advice}`);
  });
  return Object.fromEntries(entries);
}

/** A flag holds for every model that it can, and one that fits none is refused. */
function specsOf(list: string, flags: UnitFlags): ControllerSpec[] {
  const placed = placeModels(list, flags.unit);
  const models = [...placed.values()];
  for (const [flag, given, fits] of [
    ['--device-number', flags.deviceNumber !== undefined, hasModule],
    ['--remote-disabled', flags.remoteDisabled, hasModule],
    ['--locked', flags.locked, hasLock],
  ] as const) {
    if (given && !models.some(fits)) throw badInput(`${flag} does not apply to ${list}.`);
  }
  const deviceNumber =
    flags.deviceNumber === undefined
      ? undefined
      : wholeNumber('--device-number', fromHex(flags.deviceNumber), DEVICE_NUMBERS);
  const variant = { deviceNumber, options: parseOptions(flags.option ?? [], models) };
  const { locked, remoteDisabled } = flags;
  return [...placed].map(([unitId, { id }]) => ({
    model: id,
    unitId,
    variant,
    locked,
    remoteEnabled: !remoteDisabled,
  }));
}

/** The units by id. */
export function createUnits(list: string, flags: UnitFlags, now: () => number): Map<number, BusUnit> {
  const startMs = now();
  const utcOffsetMs = -60_000 * new Date(startMs).getTimezoneOffset();
  return new Map(
    specsOf(list, flags).flatMap((spec) => {
      const site = siteFor(spec, { startMs, utcOffsetMs, seed: spec.unitId });
      const rest = { plant: site.plant, catchUp: followClock(site, now), silent: false };
      return site.controllers.map((controller) => [controller.unitId, { controller, ...rest }] as const);
    }),
  );
}
