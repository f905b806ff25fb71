import type { LoadInterval } from '../api/runs';
import { addTo, iso, joinTallies, toSpreads, type Tallies } from './ranges';
import type { Draw, Interval, Measure } from './types';

const INTERVAL_MS = 60_000;
const MOST_INTERVALS = 600;
/** A load that leaves an interval's mean by this share has stepped. */
const STEP = 0.15;
const MEASURES = ['kw', 'kva', 'amps'] as const;

interface Sample extends Pick<Interval, 'onLoad' | 'coolingDown'> {
  at: number;
  draw: Draw;
}

export const noLoad = (): Tallies<Measure> => ({ kw: null, kva: null, amps: null });

/** An interval never vouches for a measure that one of its polls lacked. */
const isAlike = (one: Interval, other: Interval) =>
  one.onLoad === other.onLoad &&
  one.coolingDown === other.coolingDown &&
  MEASURES.every((key) => !one.load[key] === !other.load[key]);

function difference(one: Interval, other: Interval): number {
  const key = MEASURES.find((measure) => one.load[measure]);
  const [first = 0, second = 0] = [one, other].map(({ load }) =>
    key && load[key] ? load[key].sum / load[key].count : 0,
  );
  return Math.abs(first - second) / Math.max(1, first, second);
}

function absorb(into: Interval, next: Interval): void {
  into.to = next.to;
  for (const key of MEASURES) into.load[key] = joinTallies(into.load[key], next.load[key]);
}

/** Joins the neighbours that lose least by it, so that a run of weeks stays small. */
function compact(profile: Interval[]): void {
  let best: { cost: number; index: number; first: Interval; second: Interval } | undefined;
  for (const [index, second] of profile.entries()) {
    const first = profile[index - 1];
    if (first?.to !== second.from || !isAlike(first, second)) continue;
    const cost = (second.to - first.from) * (STEP + difference(first, second)) ** 2;
    if (!best || cost < best.cost) best = { cost, index, first, second };
  }
  if (!best) return;
  absorb(best.first, best.second);
  profile.splice(best.index, 1);
}

/** `unbroken` says that the power was good and watched since the sample before. */
export function addSample(profile: Interval[], { at, draw, onLoad, coolingDown }: Sample, unbroken: boolean): void {
  const next: Interval = { from: at, to: at, onLoad, coolingDown, load: noLoad() };
  addTo(next.load, draw);
  const last = unbroken ? profile.at(-1) : undefined;
  if (last && isAlike(last, next) && last.to - last.from < INTERVAL_MS && difference(last, next) < STEP) {
    return absorb(last, next);
  }
  if (last) next.from = last.to;
  profile.push(next);
  if (profile.length > MOST_INTERVALS) compact(profile);
}

export const toLoadInterval = ({ from, to, load, ...state }: Interval): LoadInterval => ({
  from: iso(from),
  to: iso(to),
  ...state,
  ...toSpreads(load),
});
