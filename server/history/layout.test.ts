import { expect, test } from 'vitest';
import { MODELS, requireModel } from '@/lib/profiles';
import { scaled } from '@/lib/readings/decode';
import { rowLayoutOf, toCount } from './layout';

const EXTREMES = { u16: [0, 65535], i16: [-32768, 32767], u32: [2 ** 31, 2 ** 32 - 1], i32: [-(2 ** 31), 2 ** 31 - 1] };

test.each(MODELS)('every number and code of $id is stored as its raw count', (model) => {
  const profile = model.profile();
  const { places } = rowLayoutOf(profile);
  for (const [index, point] of profile.points.entries()) {
    const stored = (value) => toCount(places[index].slot, value);
    for (const raw of EXTREMES[point.encoding] ?? []) expect(stored(scaled(raw, point.scale)), point.key).toBe(raw);
    for (const { raw, value } of point.codes ?? []) expect(stored(value), point.key).toBe(raw);
  }
});

test('a value too large for its slot is unknown, not wrapped', () => {
  expect(toCount({ key: 'hours', unit: 'h', scale: 0.01 }, 3e7)).toBeNaN();
});

test("a controller's ticking clock is no change of state", () => {
  const { numbers, states } = rowLayoutOf(requireModel('hgm8151').profile());
  expect(numbers.map(({ key }) => key)).toContain('clock.second');
  expect(states.map(({ key }) => key)).not.toContain('clock.second');
});
