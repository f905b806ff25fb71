// Reasons are frozen when a record is signed, so they are written out here and not looked up when shown.
import type { Seconds } from '../api/runs';
import type { TestKind, Verdict } from '../api/test-log';

export const TEST_NAMES: Record<TestKind, string> = {
  monthly: 'Monthly test',
  annual: 'Annual load-bank test',
  threeYear: '36-month test',
};

export const VERDICT_NAMES: Record<Verdict, string> = { met: 'Met', notMet: 'Not met', cannotTell: 'Cannot tell' };

/** Absorbs the error of binary fractions, so that 75.3 is neither 75.2 nor 75.4. */
const tenths = (value: number) => Number((value * 10).toFixed(6));
const down = (value: number) => Math.floor(tenths(value)) / 10;
const up = (value: number) => Math.ceil(tenths(value)) / 10;

/** Rounded outward, so that a figure never seems to be on the other side of its limit. */
export function rangeText({ min, max }: Seconds, unit: string): string {
  if (max === null || max === Infinity) return `at least ${down(min)} ${unit}`;
  return down(min) === up(max) ? `${down(min)} ${unit}` : `${down(min)}–${up(max)} ${unit}`;
}

export const minutesText = ({ min, max }: Seconds) =>
  rangeText({ min: min / 60, max: max === null ? null : max / 60 }, 'min');

export const amountText = (value: number, unit: string) => `${Number(value.toFixed(2))} ${unit}`;

export const restText = (seconds: number) =>
  seconds < 7200 ? `${Math.floor(seconds / 60)} min` : `${Math.floor(seconds / 3600)} h`;
