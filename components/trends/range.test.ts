import { expect, test } from 'vitest';
import { drag, LONGEST_MS, rangeOf, settle, spanOf, zoom } from './range';

const minutes = (from, to) => ({ fromMs: from * 60_000, toMs: to * 60_000 });

test('a zoom keeps its anchor in place, and stops at a minute and at ten years', () => {
  expect(zoom(minutes(0, 80), 0.5, 0.25)).toEqual(minutes(10, 50));
  expect(zoom(minutes(0, 2), 0.01)).toEqual(minutes(0.5, 1.5));
  expect(spanOf(zoom(minutes(0, 80), 1e9))).toBe(LONGEST_MS);
});

test('what is under the fingers stays under them', () => {
  expect(drag(minutes(80, 160), [0.25], [0.75])).toEqual(minutes(40, 120));
  expect(drag(minutes(80, 160), [0.25, 0.5], [0, 1])).toEqual(minutes(100, 120));
});

test('a range follows the present once it reaches it', () => {
  expect(settle(minutes(10, 20), 21 * 60_000)).toEqual(minutes(10, 20));
  expect(settle(minutes(15, 25), 21 * 60_000)).toEqual({ lastMs: 600_000 });
});

test('following moves by whole buckets, and never hides the present', () => {
  expect(rangeOf({ lastMs: 400_000 }, 1_000_001)).toEqual({ fromMs: 601_000, toMs: 1_001_000 });
  expect(rangeOf({ lastMs: 400_000 }, 1_000_999)).toEqual({ fromMs: 601_000, toMs: 1_001_000 });
});
