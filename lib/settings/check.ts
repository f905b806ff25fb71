// Whether a setting takes a value. The server enforces it, and the form explains it.
import type { Point } from '../profiles/types';
import { scaled } from '../readings/decode';

interface RuleBase {
  unit: string | null;
  writable: boolean;
}

/** In `unit`. The allowed values are the multiples of `step`, since a register holds a whole count. */
interface NumberRule extends RuleBase {
  kind: 'number';
  min: number;
  max: number;
  step: number;
}

interface CodeRule extends RuleBase {
  kind: 'code';
  codes: readonly { value: string }[];
}

type SettingRule = NumberRule | CodeRule;

/** `message` follows the setting's label: "must be from 0 to 30 s". */
export type ValueFault = { message: string } & (
  | { reason: 'readOnly' | 'notANumber' | 'unknownCode' }
  | { reason: 'outOfRange'; min: number; max: number }
  | { reason: 'betweenSteps'; below: number; above: number }
);

/** In steps: far above what arithmetic leaves on 0.1 + 0.2, far below what anyone would mean. */
const DUST = 1e-9;

/** Null for a point that is no setting. */
export function ruleOf(point: Point): SettingRule | null {
  const { unit } = point;
  if (point.kind === 'number' && point.setting) {
    const { min, max, writable } = point.setting;
    return { kind: 'number', unit, writable, min, max, step: point.scale };
  }
  if (point.kind === 'code' && point.setting) {
    return { kind: 'code', unit, writable: point.setting.writable, codes: point.codes };
  }
  return null;
}

function checkNumber({ min, max, step, unit }: NumberRule, value: unknown): ValueFault | null {
  if (typeof value !== 'number' || !Number.isFinite(value))
    return { reason: 'notANumber', message: 'must be a number' };
  const inUnit = (amount: number) => (unit ? `${amount} ${unit}` : String(amount));
  const steps = value / step;
  const dust = Math.max(DUST, Math.abs(steps) * 4 * Number.EPSILON);
  const onStep = Math.abs(steps - Math.round(steps)) <= dust;
  const meant = onStep ? scaled(Math.round(steps), step) : value;
  if (meant < min || meant > max) {
    return { reason: 'outOfRange', min, max, message: `must be from ${min} to ${inUnit(max)}` };
  }
  if (onStep) return null;
  const [below, above] = [scaled(Math.floor(steps), step), scaled(Math.ceil(steps), step)];
  const message = `goes in steps of ${inUnit(step)}: the nearest values are ${below} and ${inUnit(above)}`;
  return { reason: 'betweenSteps', below, above, message };
}

/** What is wrong with a value, or null if the setting takes it as it is. Nothing is rounded. */
export function checkValue(rule: SettingRule, value: unknown): ValueFault | null {
  if (!rule.writable) return { reason: 'readOnly', message: 'can be changed only at the panel' };
  if (rule.kind === 'number') return checkNumber(rule, value);
  const choices = rule.codes.map((code) => code.value);
  if (choices.some((choice) => choice === value)) return null;
  return { reason: 'unknownCode', message: `must be one of ${choices.map((choice) => `"${choice}"`).join(', ')}` };
}
