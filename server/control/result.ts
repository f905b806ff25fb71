// What shows that a command has worked.
import type { ValueResult } from '@/lib/api/control';
import { clockAgrees } from '@/lib/control/clock';
import type { Target } from '@/lib/control/values';
import { allOf, keysOf } from '@/lib/readings/conditions';
import type { Readings } from '@/lib/readings/types';
import type { Job } from './job';

export function resultKeys({ spec, targets }: Job): string[] {
  if ('write' in spec) return spec.confirmedBy ? keysOf(spec.confirmedBy) : [];
  return 'clock' in spec ? Object.values(spec.clock.parts) : targets.flatMap(({ shownBy }) => shownBy ?? []);
}

export const holdsValue = (readings: Readings, { shownBy, wanted }: Target) =>
  shownBy === null ? null : readings.holds({ point: shownBy, is: wanted });

/** Whether all that can be seen of the result is there. Null if that cannot be told. */
export function showsResult({ spec, targets, device, now }: Job, readings: Readings): boolean | null {
  if ('write' in spec) return spec.confirmedBy && readings.holds(spec.confirmedBy);
  if ('clock' in spec) return clockAgrees(spec.clock, readings, device.timeZone, now());
  return allOf(targets.filter(({ shownBy }) => shownBy).map((target) => holdsValue(readings, target)));
}

export function resultsOf(
  targets: readonly Target[],
  before: Readings | undefined,
  took: (target: Target) => boolean | null,
): ValueResult[] {
  return targets.map((target) => {
    const { key, label, unit, wanted, shownBy } = target;
    const old = shownBy === null ? undefined : before?.reading(shownBy);
    return { key, label, unit, old: old?.quality === 'good' ? old.value : null, wanted, took: took(target) };
  });
}
