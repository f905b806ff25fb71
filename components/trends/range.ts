import { DAY_MS, MINUTE_MS, SECOND_MS } from './time-axis';

export interface Range {
  fromMs: number;
  toMs: number;
}

/** A fixed range, or the last so long, which follows the present. */
export type Period = Range | { lastMs: number };

/** How many samples a chart asks for. */
export const BUCKETS = 400;
export const SHORTEST_MS = MINUTE_MS;
/** The longest that the history answers for. */
export const LONGEST_MS = 3660 * DAY_MS;

export const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);
export const isoOf = (atMs: number) => new Date(atMs).toISOString();
export const spanOf = (period: Period) => ('lastMs' in period ? period.lastMs : period.toMs - period.fromMs);
export const fractionOf = (range: Range, atMs: number) => (atMs - range.fromMs) / spanOf(range);
export const timeAt = (range: Range, fraction: number) => range.fromMs + fraction * spanOf(range);
export const holds = ({ fromMs, toMs }: Range, atMs: number) => atMs >= fromMs && atMs <= toMs;
export const around = (atMs: number, spanMs: number): Range => ({ fromMs: atMs - spanMs / 2, toMs: atMs + spanMs / 2 });

/** Makes it `factor` times as long, within the limits. The instant at `anchor`, from 0 to 1, stays where it is. */
export function zoom(range: Range, factor: number, anchor = 0.5): Range {
  const spanMs = clamp(spanOf(range) * factor, SHORTEST_MS, LONGEST_MS);
  const fromMs = timeAt(range, anchor) - anchor * spanMs;
  return { fromMs, toMs: fromMs + spanMs };
}

export const pan = (range: Range, fraction: number): Range => ({
  fromMs: timeAt(range, fraction),
  toMs: timeAt(range, 1 + fraction),
});

/** Keeps the instants that were under the fingers under them. One finger pans, and two zoom as well. */
export function drag(range: Range, before: number[], after: number[]): Range {
  const middle = (places: number[]) => places.reduce((sum, place) => sum + place, 0) / places.length;
  const spread = (places: number[]) => Math.max(...places) - Math.min(...places);
  const factor = spread(before) > 0 && spread(after) > 0 ? spread(before) / spread(after) : 1;
  return pan(zoom(range, factor, middle(before)), middle(before) - middle(after));
}

/** What a zoom or a pan comes to: whole seconds within the limits, and following the present if it reaches it. */
export function settle(range: Range, nowMs: number): Period {
  const wholeSeconds = (ms: number) => Math.round(ms / SECOND_MS) * SECOND_MS;
  const limited = zoom(range, 1);
  const spanMs = wholeSeconds(spanOf(limited));
  const fromMs = Math.max(wholeSeconds(limited.fromMs), 0);
  return limited.toMs >= nowMs ? { lastMs: spanMs } : { fromMs, toMs: fromMs + spanMs };
}

/** Following by whole buckets keeps the past from changing shape at each refresh. */
export function rangeOf(period: Period, nowMs: number): Range {
  if (!('lastMs' in period)) return period;
  const bucketMs = Math.ceil(period.lastMs / BUCKETS);
  const toMs = Math.ceil(nowMs / bucketMs) * bucketMs;
  return { fromMs: toMs - period.lastMs, toMs };
}
