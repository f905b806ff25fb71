import type { Moment, Seconds, Spread } from '../api/runs';

/** A `Moment` in milliseconds since 1970. */
export interface Span {
  earliest: number | null;
  latest: number;
}

export const iso = (ms: number) => new Date(ms).toISOString();

export const toMoment = ({ earliest, latest }: Span): Moment => ({
  earliest: earliest === null ? null : iso(earliest),
  latest: iso(latest),
});
export const toStep = (span: Span | null) => span && toMoment(span);

const widthOf = ({ earliest, latest }: Span) => (earliest === null ? Infinity : latest - earliest);

/** Of two sights of one event. */
export const narrower = (known: Span | null, other: Span) =>
  known && widthOf(known) <= widthOf(other) ? known : other;

/** Rounded outward to tenths. */
export const toSeconds = (minMs: number, maxMs: number | null): Seconds => ({
  min: Math.max(0, Math.floor(minMs / 100) / 10),
  max: maxMs === null ? null : Math.max(0, Math.ceil(maxMs / 100) / 10),
});

export const secondsBetween = (from: Span, to: Span) =>
  toSeconds((to.earliest ?? from.latest) - from.latest, from.earliest === null ? null : to.latest - from.earliest);

/** Of something that may not have ended, and was still so at `lastSeenAt`. */
export const secondsSoFar = (from: Span, to: Span | null, lastSeenAt: number) =>
  to ? secondsBetween(from, to) : toSeconds(lastSeenAt - from.latest, null);

export const longer = (one: Seconds, other: Seconds): Seconds => ({
  min: Math.max(one.min, other.min),
  max: one.max === null || other.max === null ? null : Math.max(one.max, other.max),
});

export interface Tally {
  min: number;
  max: number;
  sum: number;
  count: number;
}

const tallyOf = (value: number | null): Tally | null =>
  value === null ? null : { min: value, max: value, sum: value, count: 1 };

export const joinTallies = (one: Tally | null, other: Tally | null): Tally | null =>
  one && other
    ? {
        min: Math.min(one.min, other.min),
        max: Math.max(one.max, other.max),
        sum: one.sum + other.sum,
        count: one.count + other.count,
      }
    : (one ?? other);

export type Tallies<Key extends string> = Record<Key, Tally | null>;

export function addTo<Key extends string>(tallies: Tallies<Key>, values: Record<NoInfer<Key>, number | null>): void {
  for (const key in tallies) tallies[key] = joinTallies(tallies[key], tallyOf(values[key]));
}

const rounded = (value: number) => Math.round(value * 100) / 100;

const toSpread = (tally: Tally | null): Spread | null =>
  tally && { min: rounded(tally.min), mean: rounded(tally.sum / tally.count), max: rounded(tally.max) };

export function toSpreads<Key extends string>(tallies: Tallies<Key>) {
  const spreads = {} as Record<Key, Spread | null>;
  for (const key in tallies) spreads[key] = toSpread(tallies[key]);
  return spreads;
}
