import { requireModel } from '@/lib/profiles';
import { WEEKDAYS } from '@/lib/profiles/kutai/common';
import type { ControllerSpec } from '../simulator/controller';

export const DAY_MS = 86_400_000;
/** Counted from the demo's first start, so that no exercise falls in its first days. */
export const EXERCISE = { daysAgo: 3, hour: 10, minutes: 10 };

/** Sets the weekly exercise, on a controller that has such settings. `localMs` is the demo's first start. */
export function withExercise<Spec extends ControllerSpec>(spec: Spec, localMs: number): Spec {
  const weekday = WEEKDAYS[(new Date(localMs - EXERCISE.daysAgo * DAY_MS).getUTCDay() + 6) % 7]?.value ?? 'monday';
  const wanted = { enabled: 'enabled', weekday, hour: EXERCISE.hour, duration: EXERCISE.minutes, load: 'withoutLoad' };
  const { points } = requireModel(spec.model).profile(spec.variant);
  const settings = Object.entries(wanted)
    .map(([name, value]) => [`settings.exercise.${name}`, value] as const)
    .filter(([key]) => points.some((point) => point.key === key));
  return { ...spec, settings: { ...Object.fromEntries(settings), ...spec.settings } };
}
