import { expect, test } from 'vitest';
import { durationOf, partsOf } from './duration';

test.each([
  [8.4, 9.6, { form: 'between', least: 8, most: 10 }],
  [0, 0, { form: 'exact', least: 0 }],
  [1790, 1802, { form: 'exact', least: 1740 }],
  [610, 1510, { form: 'between', least: 600, most: 1560 }],
  [5, 900, { form: 'between', least: 5, most: 900 }],
  [8.9, null, { form: 'atLeast', least: 8 }],
  [0, null, { form: 'unknown' }],
])('%s to %s seconds is never told as better known than it is', (min, max, told) => {
  expect(durationOf({ min, max })).toEqual(told);
});

test('long durations are in minutes and hours', () => {
  expect(partsOf(90)).toMatchObject({ unit: 'seconds', count: 90 });
  expect(partsOf(1740)).toMatchObject({ unit: 'minutes', count: 29 });
  expect(partsOf(11_520)).toEqual({ unit: 'hours', count: 3, minutes: 12 });
});
