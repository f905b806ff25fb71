// From the values that were asked for to the registers that hold them, and the requests that write those.
import type { CommandInput } from '../api/control';
import type { NumberPoint, PointValue, Profile, Write } from '../profiles/types';
import { scaled } from '../readings/decode';
import { encodePoint } from '../readings/encode';
import { checkValue, ruleOf } from '../settings/check';
import type { AnyCommand } from './offers';

/** One value and its holding registers. */
export interface Target {
  key: string;
  label: string;
  unit: string | null;
  wanted: PointValue;
  address: number;
  words: readonly number[];
  /** The key of the point that shows it. */
  shownBy: string | null;
}

/** One request, and the keys of the values that it carries. */
export interface Step {
  write: Write;
  keys: string[];
}

export interface ValueRefusal {
  code: 'no_values' | 'unknown_key' | 'read_only' | 'out_of_range';
  message: string;
}

function placeOf(spec: AnyCommand, { points }: Profile, key: string) {
  if ('settings' in spec) return { point: points.find((point) => point.key === key), shownBy: key };
  const field = 'fields' in spec ? spec.fields.find((candidate) => candidate.key === key) : undefined;
  if (!field) return { point: undefined, shownBy: null };
  const { address, min, max, shownBy } = field;
  const point: NumberPoint = {
    ...field,
    ...{ kind: 'number', group: spec.group, poll: 'slow' },
    source: { table: 'holding', address },
    setting: { min, max, default: null, writable: true },
  };
  return { point, shownBy };
}

function targetOf(spec: AnyCommand, profile: Profile, key: string, value: PointValue): Target | ValueRefusal {
  const { point, shownBy } = placeOf(spec, profile, key);
  if (!point) return { code: 'unknown_key', message: `This command takes no value "${key}".` };
  const { label, unit, source } = point;
  const rule = ruleOf(point);
  if (!rule || source?.table !== 'holding') return { code: 'read_only', message: `${label} is not a setting.` };
  const fault = checkValue(rule, value);
  if (fault)
    return { code: fault.reason === 'readOnly' ? 'read_only' : 'out_of_range', message: `${label} ${fault.message}.` };
  // Only the dust of floating point goes, so that the value equals what is read back.
  const wanted = rule.kind === 'number' ? scaled(Math.round(Number(value) / rule.step), rule.step) : value;
  return { key, label, unit, wanted, address: source.address, words: encodePoint(point, wanted), shownBy };
}

/** In the order of their registers. One bad value refuses them all. */
export function targetsOf(
  spec: AnyCommand,
  profile: Profile,
  values: CommandInput['values'] = {},
): Target[] | ValueRefusal {
  const targets: Target[] = [];
  for (const [key, value] of Object.entries(values)) {
    const target = targetOf(spec, profile, key, value);
    if ('code' in target) return target;
    targets.push(target);
  }
  if (targets.length === 0 && ('fields' in spec || 'settings' in spec)) {
    return { code: 'no_values', message: 'This command needs at least one value.' };
  }
  return targets.sort((a, b) => a.address - b.address);
}

export const mostAWrite = ({ gate }: Profile) => gate.registers?.mostAWrite ?? 1;

/** Keeps the order, and joins only registers that follow one another: a gap is never written over. */
export function stepsOf(targets: readonly Target[], most: number): Step[] {
  const runs: { address: number; values: number[]; keys: string[] }[] = [];
  for (const { key, address: first, words } of targets) {
    const pieces = words.length > most ? words.map((word) => [word]) : [words];
    pieces.forEach((piece, offset) => {
      const address = first + offset;
      const run = runs.at(-1);
      if (run && run.address + run.values.length === address && run.values.length + piece.length <= most) {
        run.values.push(...piece);
        run.keys.push(key);
      } else {
        runs.push({ address, values: [...piece], keys: [key] });
      }
    });
  }
  return runs.map(({ address, values, keys }) => ({ write: { table: 'holding', address, values }, keys }));
}
