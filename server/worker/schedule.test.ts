import { expect, test } from 'vitest';
import { nextDueAtMs } from './schedule';

test('the time that a poll takes does not move the next', () => {
  expect([1000, 1340, 1999].map((nowMs) => nextDueAtMs(1000, nowMs, 1000, 0))).toEqual([2000, 2000, 2000]);
});

test('after an overrun one poll is due at once, on the same beat', () => {
  expect(nextDueAtMs(1000, 5300, 1000, 0)).toBe(5000);
});

test('an offline unit backs off to 12 s at most', () => {
  const waits = [1, 2, 3, 4, 5, 6, 5000].map((misses) => nextDueAtMs(0, 0, 1000, misses));
  expect(waits).toEqual([1000, 1000, 2000, 4000, 8000, 12_000, 12_000]);
});

test('a missed poll is tried again within 15 s, however long the interval', () => {
  expect([0, 1, 3].map((misses) => nextDueAtMs(0, 0, 60_000, misses))).toEqual([60_000, 12_000, 12_000]);
});
