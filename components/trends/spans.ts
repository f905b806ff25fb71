import { DAY_MS, HOUR_MS, MINUTE_MS } from './time-axis';

/** The periods on offer. */
export const SPANS_MS = {
  '1m': MINUTE_MS,
  '5m': 5 * MINUTE_MS,
  '1h': HOUR_MS,
  '6h': 6 * HOUR_MS,
  '24h': DAY_MS,
  '7d': 7 * DAY_MS,
  '30d': 30 * DAY_MS,
  '90d': 90 * DAY_MS,
  '1y': 365 * DAY_MS,
  '5y': 1826 * DAY_MS,
};
export type SpanName = keyof typeof SPANS_MS;
