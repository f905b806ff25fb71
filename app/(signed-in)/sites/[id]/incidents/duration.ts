import type { Seconds } from '@/lib/api/runs';

const SHORT_SECONDS = 120;

/** A duration as it is told, in seconds. It is rounded outwards, so that it stays true. */
export function durationOf({ min, max }: Seconds) {
  const least = min <= SHORT_SECONDS ? Math.floor(min) : Math.floor(min / 60) * 60;
  if (max === null) return least === 0 ? ({ form: 'unknown' } as const) : ({ form: 'atLeast', least } as const);
  // A long one that is known well reads as the whole minutes that surely passed.
  if (min > SHORT_SECONDS && max - min < 60) return { form: 'exact', least } as const;
  const most = max <= SHORT_SECONDS ? Math.ceil(max) : Math.ceil(max / 60) * 60;
  return most <= least ? ({ form: 'exact', least } as const) : ({ form: 'between', least, most } as const);
}

/** A rounded duration in the units that suit it. */
export function partsOf(seconds: number) {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (seconds <= SHORT_SECONDS) return { unit: 'seconds', count: seconds, minutes } as const;
  return hours > 0
    ? ({ unit: 'hours', count: hours, minutes } as const)
    : ({ unit: 'minutes', count: minutes, minutes } as const);
}
