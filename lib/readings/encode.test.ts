import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MODELS, requireModel } from '../profiles';
import { group, i16, i32, u16, u32 } from '../profiles/vocabulary';
import { joinParts } from './decode';
import { encodePoint } from './encode';
import { DeviceImage } from './image';
import { pointInfoOf } from './state';

const word = fc.oneof(fc.nat(0xffff), fc.constantFrom(0, 0x7fff, 0x8000, 0xffff));

function decode(point, words) {
  const image = new DeviceImage({ points: [point] });
  image.apply({ ...point.source, count: words.length }, words);
  return image.valueAt(0);
}

it('gives back the words that a number came from, with no float dust', () => {
  const quantity = fc.constantFrom(u16, i16, u32, i32);
  const property = fc.property(
    quantity,
    fc.constantFrom(0.01, 0.1, 0.25, 1, 2, 10),
    word,
    word,
    (of, scale, low, high) => {
      const [point] = group('Test', { prefix: 'test', table: 'input' }, { value: of({ scale })(3, 'Value') });
      const words = [low, high].slice(0, point.source.count ?? 1);
      const value = decode(point, words);
      expect(value).toBe(Number(value.toFixed(pointInfoOf(point).decimals)));
      expect(encodePoint(point, value)).toEqual(words);
    },
  );
  fc.assert(property, { seed: 245, numRuns: 2000 });
});

it('round-trips every code of every model', () => {
  for (const point of MODELS.flatMap((model) => model.profile().points)) {
    for (const { value } of point.codes ?? []) {
      expect(decode({ ...point, meaningfulWhen: undefined }, encodePoint(point, value))).toBe(value);
    }
  }
});

const pointOf = (key) =>
  requireModel('ats-245-dc')
    .profile()
    .points.find((point) => point.key === key);

it('encodes a bit as 0 or 1', () => {
  expect([false, true].map((value) => encodePoint(pointOf('mode.auto'), value))).toEqual([[0], [1]]);
});

it.each([
  ['utility.frequency', -1, 'must be from 0 to 6553.5'],
  ['utility.frequency', NaN, 'must be from'],
  ['utility.frequency', '50', 'must be a number'],
  ['mode.auto', 1, 'must be true or false'],
  ['settings.phases', 'two', 'must be one of single, three'],
  ['clock.now', 'Monday 12:00', 'has no register of its own'],
])('refuses %s = %s', (key, value, reason) => {
  expect(() => encodePoint(pointOf(key), value)).toThrow(reason);
});

it('joins a duration by the units of its parts, whichever it has', () => {
  expect([joinParts('hours', [90], ['min']), joinParts('hours', [2, 36], ['h', 's'])]).toEqual([1.5, 2.01]);
});
