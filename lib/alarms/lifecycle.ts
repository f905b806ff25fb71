import type { ClearReason } from '../api/alarms';
import type { Readings } from '../readings/types';
import { type AlarmRule, rulesOf } from './rules';

export type Transition = { type: 'raise'; rule: AlarmRule } | { type: 'clear'; key: string; reason: ClearReason };

export const keyOf = (transition: Transition) => (transition.type === 'raise' ? transition.rule.key : transition.key);

/** Null where the answer rests on a reading that is not good. */
function isOn(readings: Readings, { index, onlyWhen }: AlarmRule): boolean | null {
  if (readings.qualityAt(index) !== 'good') return null;
  if (readings.valueAt(index) !== true) return false;
  return onlyWhen ? readings.holds(onlyWhen) : true;
}

function explains(cause: AlarmRule | undefined, { summarises = [] }: AlarmRule): boolean {
  if (!cause || !summarises.includes(cause.severity)) return false;
  return !cause.summarises || cause.summarises.length < summarises.length;
}

/**
 * What a poll raises and clears, given the keys of the alarms that were active before it.
 * `changed` is `all` for readings that were not judged before.
 */
export function judge(
  readings: Readings,
  changed: readonly number[] | 'all',
  activeKeys: Iterable<string>,
): Transition[] {
  const { byKey, summaries, readers } = rulesOf(readings.profile);
  if (changed !== 'all' && !changed.some((index) => readers[index])) return [];

  const active = new Set(activeKeys);
  const transitions: Transition[] = [];
  const clear = (key: string, reason: ClearReason) => {
    if (active.delete(key)) transitions.push({ type: 'clear', key, reason });
  };
  const raise = (rule: AlarmRule) => {
    if (!active.has(rule.key)) transitions.push({ type: 'raise', rule });
    active.add(rule.key);
  };

  for (const key of active) if (!byKey.has(key)) clear(key, 'reconfigured');

  const touched = changed === 'all' ? [...byKey.values()] : changed.flatMap((index) => readers[index] ?? []);
  // Summaries come last, and always: they depend on which of the others are active.
  for (const rule of [...touched.filter(({ summarises }) => !summarises), ...summaries]) {
    const on = isOn(readings, rule);
    if (on === null) continue;
    const isExplained =
      rule.summarises && readings.valueAt(rule.index) && [...active].some((key) => explains(byKey.get(key), rule));
    if (isExplained) clear(rule.key, 'explained');
    else if (on) raise(rule);
    else clear(rule.key, 'normal');
  }
  return transitions;
}
