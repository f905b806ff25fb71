// Where a normal band comes from. Every limit is in its point's own unit.
import type { Rule } from '../api/rules';
import type { PointState } from '../api/state';
import type { EngineState } from '../profiles/roles';
import { BATTERY_VOLTS, HOT_COOLANT_CELSIUS, LOW_FUEL_PERCENT, twelvesOf } from '../rules/presets';
import { conversionBetween } from '../units/convert';
import { highestOf, type KeyRow } from './key-rows';

export const SIDES = ['low', 'high'] as const;
export type Side = (typeof SIDES)[number];
export type Limits = Partial<Record<Side, number>>;

/** The key of a limit under `settings.`, and of the setting that can turn it off. */
type Guarded = [limit: string, guard?: string];

function settingKeysOf({ subject, quantity }: KeyRow): Partial<Record<Side, Guarded>> {
  const both = (group: string, name: string, guard?: string): Record<Side, Guarded> => ({
    low: [`${group}.under${name}`, guard],
    high: [`${group}.over${name}`, guard],
  });
  if (quantity === 'voltage') return both(subject, 'Voltage', `${subject}.voltageDelay`);
  if (quantity === 'frequency') return both(subject, 'Frequency', `${subject}.frequencyDelay`);
  if (quantity === 'battery') return both('battery', 'Voltage');
  if (quantity === 'current') return { high: ['current.overload'] };
  if (quantity === 'coolant') return { high: ['coolant.warningLimit'] };
  return quantity === 'oilPressure' ? { low: ['oil.warningLimit', 'oil.sensorProtects'] } : {};
}

/** A limit whose protection is turned off, as by a delay of zero, is none. */
export function controllerLimits(row: KeyRow, unit: string | null, byKey: Map<string, PointState>): Limits {
  const setting = (key?: string) => byKey.get(`settings.${key}`);
  const keys = settingKeysOf(row);
  const limits: Limits = {};
  for (const side of SIDES) {
    const [key, guard] = keys[side] ?? [];
    const limit = setting(key);
    const isOff = [setting(guard), setting(`${key}Delay`)].some((each) => each?.value === 0 || each?.value === 'no');
    if (typeof limit?.value === 'number' && !isOff)
      limits[side] = conversionBetween(limit.unit, unit).value(limit.value);
  }
  return limits;
}

/** The tightest of the rules that apply in the engine's present state. */
export function ruleLimits(point: PointState, rules: Rule[], engine: EngineState): Limits {
  const applying = { always: true, running: engine === 'running', atRest: engine === 'stopped' };
  const inForce = rules.filter(
    (rule) => rule.point === point.key && rule.enabled && !rule.outdated && applying[rule.during],
  );
  const valuesOf = (wanted: Rule['comparison']) =>
    inForce.flatMap(({ comparison, value }) => (comparison === wanted && typeof value === 'number' ? [value] : []));
  const [lows, highs] = [valuesOf('below'), valuesOf('above')];
  return { ...(lows.length > 0 && { low: Math.max(...lows) }), ...(highs.length > 0 && { high: Math.min(...highs) }) };
}

/** Nominal line voltages that a reading alone cannot tell apart. */
const VOLTAGE_CLASSES = [
  [110, 127],
  [208, 240],
  [380, 415],
  [440, 480],
  [600, 690],
] as const;
const alone = (nominal: number) => [nominal, nominal] as const;
const LOW_OIL_KPA = 140;

/** Around the class that a reading is nearest to. None for a reading that is far from them all. */
function aroundNominal(reading: number, classes: readonly (readonly [number, number])[], tolerance: number): Limits {
  const distance = ([least, most]: readonly [number, number]) => Math.max(least - reading, reading - most, 0) / least;
  const nearest = classes.reduce((best, each) => (distance(each) < distance(best) ? each : best));
  if (distance(nearest) > 0.4) return {};
  return { low: nearest[0] * (1 - tolerance), high: nearest[1] * (1 + tolerance) };
}

/** What is usual for such plant. A screen must say that they are no more than that. */
export function typicalLimits(row: KeyRow, unit: string | null): Limits {
  const reading = highestOf(row);
  switch (row.quantity) {
    case 'voltage':
      return aroundNominal(reading, VOLTAGE_CLASSES, 0.1);
    case 'frequency':
      return aroundNominal(reading, [50, 60].map(alone), 0.05);
    case 'speed':
      return aroundNominal(reading, [1500, 1800, 3000, 3600].map(alone), 0.05);
    case 'battery':
      return { low: BATTERY_VOLTS.low * twelvesOf(reading), high: BATTERY_VOLTS.high * twelvesOf(reading) };
    case 'coolant':
      return { high: conversionBetween('°C', unit).value(HOT_COOLANT_CELSIUS) };
    case 'oilPressure':
      return { low: conversionBetween('kPa', unit).value(LOW_OIL_KPA) };
    case 'fuelLevel':
      return { low: LOW_FUEL_PERCENT };
    case 'percentPower':
      return { high: 100 };
    default:
      return {};
  }
}
