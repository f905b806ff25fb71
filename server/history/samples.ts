import type { Sample } from '@/lib/api/history';
import { ceilTo, isoOf, type Range } from './time';

/** Good readings of one point, from `at` until `endsAt`. */
export interface Span {
  at: number;
  endsAt: number;
  min: number;
  avg: number;
  max: number;
  /** The time that its polls stand for. */
  weightMs: number;
}

export interface Grid extends Range {
  origin: number;
  widthMs: number;
}

export interface Bucket extends Span {
  start: number;
}

/**
 * At most `maxPoints` buckets, each of whole steps. They start at multiples of their width, so a sliding chart keeps
 * its shape.
 */
export function gridOf({ from, to }: Range, maxPoints: number, stepMs = 1): Grid {
  if (maxPoints === 1) return { from, to, origin: from, widthMs: to - from + 1 };
  return { from, to, origin: 0, widthMs: Math.max(stepMs, ceilTo((to - from) / (maxPoints - 1), stepMs)) };
}

export const startOf = ({ origin, widthMs }: Grid, at: number) =>
  origin + Math.floor((at - origin) / widthMs) * widthMs;

/** The buckets in which a span begins, in order. */
export function toBuckets(spans: Span[], grid: Grid): Bucket[] {
  const buckets: Bucket[] = [];
  for (const span of spans.toSorted((a, b) => a.at - b.at)) {
    const start = startOf(grid, span.at);
    const bucket = buckets.at(-1);
    if (bucket?.start !== start) {
      buckets.push({ ...span, start });
      continue;
    }
    bucket.weightMs += span.weightMs;
    bucket.avg += ((span.avg - bucket.avg) * span.weightMs) / bucket.weightMs;
    bucket.min = Math.min(bucket.min, span.min);
    bucket.max = Math.max(bucket.max, span.max);
    bucket.endsAt = Math.max(bucket.endsAt, span.endsAt);
  }
  return buckets;
}

/** A sample for each bucket, and one of nulls for each gap that follows one and begins by `until`. */
export function toSamples(buckets: Bucket[], maxPoints: number, until: number): Sample[] {
  let knownUntil = -Infinity;
  // There is always room for the gaps that leave a bucket empty, so those come first.
  const gaps = buckets
    .flatMap(({ start, endsAt }, index) => {
      const next = buckets[index + 1];
      knownUntil = Math.max(knownUntil, endsAt);
      // Where one stream takes over from another, it does so a millisecond later.
      if (next ? knownUntil + 1 >= next.at : knownUntil > until) return [];
      return [{ at: knownUntil, reachMs: (next?.start ?? until) - start }];
    })
    .sort((a, b) => b.reachMs - a.reachMs)
    .slice(0, maxPoints - buckets.length)
    .map(({ at }) => ({ at, min: null, avg: null, max: null }));

  return [...buckets, ...gaps]
    .sort((a, b) => a.at - b.at)
    .map(({ at, min, avg, max }) => ({ at: isoOf(at), min, avg, max }));
}
