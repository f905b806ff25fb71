import type { Rule } from '../api/rules';
import type { Plant, PointState } from '../api/state';
import { roundTo } from '../units/convert';
import { highestOf, type KeyRow } from './key-rows';
import { controllerLimits, type Limits, ruleLimits, type Side, SIDES, typicalLimits } from './limits';

type Origin = 'controller' | 'rule' | 'typical';
export type Band = Partial<Record<Side, { value: number; origin: Origin }>>;

export interface Evidence {
  plant: Pick<Plant, 'sources' | 'engine' | 'step'>;
  byKey: Map<string, PointState>;
  rules: Rule[];
}

/**
 * Each side takes the tighter of the controller's limit and the users' rules, and a typical value only for want of
 * both. The exception is the battery, whose factory limits span 12 V and 24 V systems and would pass a flat one.
 */
export function bandOf(row: KeyRow, point: PointState, { plant, byKey, rules }: Evidence): Band {
  const limits: Record<Origin, Limits> = {
    controller: controllerLimits(row, point.unit, byKey),
    rule: ruleLimits(point, rules, plant.engine),
    typical: typicalLimits(row, point.unit),
  };
  const band: Band = {};
  for (const side of SIDES) {
    const given = (origin: Origin) => limits[origin][side] !== undefined;
    const wantsTypical = !given('rule') && (!given('controller') || row.quantity === 'battery');
    for (const origin of ['controller', 'rule', ...(wantsTypical ? (['typical'] as const) : [])] as const) {
      const value = limits[origin][side];
      const held = band[side]?.value;
      if (value === undefined || (held !== undefined && (side === 'low' ? value <= held : value >= held))) continue;
      band[side] = { value: roundTo(value, 4), origin };
    }
  }
  return band;
}

/** Above what a resting alternator picks up. */
const LEAST_EXCITED = { voltage: 50, frequency: 10 };

/** Whether a row is meant to be in its band now. A resting generator has no volts and no oil pressure. */
export function isExpectedInBand(row: KeyRow, { sources, engine, step }: Evidence['plant']): boolean {
  const { subject, quantity } = row;
  const isSettled = engine === 'running' && step?.name !== 'warmingUp' && step?.name !== 'waitingForGenerator';
  if (quantity === 'battery') return engine !== 'starting';
  if (quantity === 'oilPressure' || quantity === 'speed') return isSettled;
  const source = sources.find(({ id }) => id === subject);
  if (source?.kind !== 'generator' || (quantity !== 'voltage' && quantity !== 'frequency')) return true;
  if (source.live && source.onLoad) return true;
  const isExcited = highestOf(row) > LEAST_EXCITED[quantity];
  if (engine === 'unknown') return source.live === true && isExcited;
  // Of two generators, the one that runs may be the other.
  return isSettled && (isExcited || sources.filter(({ kind }) => kind === 'generator').length === 1);
}

/** Only a good reading is judged. */
export function sideOutside({ value, quality }: PointState, { low, high }: Band): Side | null {
  if (quality !== 'good' || typeof value !== 'number') return null;
  if (low && value < low.value) return 'low';
  return high && value > high.value ? 'high' : null;
}

/** Where a band and a value lie on a bar, each from 0 to 1. The scale rests on the band alone, so it holds still. */
export function placesOf({ low, high }: Band, value: number, unit: string | null) {
  function scale(): [from: number, to: number] {
    if (low && high) return [low.value - (high.value - low.value) / 3, high.value + (high.value - low.value) / 3];
    if (high) return [0, high.value * 1.25];
    return [0, unit === '%' ? 100 : (low?.value ?? 0) * 4];
  }
  const [from, to] = scale();
  const place = (at: number) => Math.min(1, Math.max(0, (at - from) / (to - from) || 0));
  return { start: low ? place(low.value) : 0, end: high ? place(high.value) : 1, marker: place(value) };
}
