import type { Sample } from '@/lib/api/history';

/** Milliseconds since 1970, both ends included. */
export interface Range {
  from: number;
  to: number;
}

export interface Grid extends Range {
  origin: number;
  widthMs: number;
}

/** The good readings of one bucket. */
interface Good {
  firstAt: number;
  lastAt: number;
  /** When the last of them stops vouching for the value. */
  expiresAt: number;
  min: number;
  avg: number;
  max: number;
}

export interface Bucket {
  start: number;
  good: Good | null;
  /** The first and last polls in which the point was not good. */
  missedAt: [number, number] | null;
}

/** At most `maxPoints` buckets. They start at multiples of their width, so a sliding chart keeps its shape. */
export function gridOf({ from, to }: Range, maxPoints: number): Grid {
  if (maxPoints === 1) return { from, to, origin: from, widthMs: to - from + 1 };
  return { from, to, origin: 0, widthMs: Math.max(1, Math.ceil((to - from) / (maxPoints - 1))) };
}

interface Options {
  maxPoints: number;
  decimals: number;
  /** The end of the range, or now if that is earlier. */
  until: number;
}

/** A sample for each bucket with a good reading, and one of nulls for each gap that follows one. */
export function toSamples(buckets: Bucket[], { maxPoints, decimals, until }: Options): Sample[] {
  const round = (value: number) => Number(value.toFixed(decimals)) + 0;
  const filled: { start: number; good: Good; endsAt: number }[] = [];
  for (const { start, good, missedAt } of buckets) {
    if (good) filled.push({ start, good, endsAt: good.expiresAt });
    // A miss ends the readings just before it, which may be those of the bucket before.
    for (const at of missedAt ?? []) {
      const before = filled.at(good && at < good.firstAt ? -2 : -1);
      if (before && at > before.good.lastAt) before.endsAt = Math.min(before.endsAt, at);
    }
  }

  const values = filled.map(({ good: { firstAt, min, avg, max } }) => ({
    at: firstAt,
    min: round(min),
    avg: round(avg),
    max: round(max),
  }));
  // There is always room for the gaps that leave a bucket empty, so those come first.
  const gaps = filled
    .flatMap(({ start, endsAt }, index) => {
      const next = filled[index + 1];
      if (next ? endsAt >= next.good.firstAt : endsAt > until) return [];
      return [{ at: endsAt, reachMs: (next?.start ?? until) - start }];
    })
    .sort((a, b) => b.reachMs - a.reachMs)
    .slice(0, maxPoints - values.length)
    .map(({ at }) => ({ at, min: null, avg: null, max: null }));

  return [...values, ...gaps]
    .sort((a, b) => a.at - b.at)
    .map((sample) => ({ ...sample, at: new Date(sample.at).toISOString() }));
}
