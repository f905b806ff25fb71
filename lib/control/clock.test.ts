import fc from 'fast-check';
import { expect, test } from 'vitest';
import { requireModel } from '../profiles';
import { DeviceImage } from '../readings/image';
import { clockAgrees, clockTargets } from './clock';

const profile = requireModel('hgm8151').profile();
const { clock } = profile.commands.find(({ name }) => name === 'clock.set');
const DAY_MS = 86_400_000;

function showing(at) {
  const date = new Date(at);
  const image = new DeviceImage(profile);
  const words = [
    date.getUTCFullYear() - 2000,
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCDay(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
  ];
  image.apply({ table: 'holding', address: 225, count: 7 }, words);
  return image;
}

const written = (timeZone, at) =>
  clockTargets(clock, showing('2020-01-01'), timeZone, Date.parse(at))
    .toSorted((a, b) => a.address - b.address)
    .flatMap(({ words }) => words);

test('the clock gets the site’s own date and time', () => {
  expect(written('America/Chicago', '2026-07-01T03:04:05Z')).toEqual([26, 6, 30, 2, 22, 4, 5]);
  expect(written('Asia/Kathmandu', '2026-01-03T18:15:00Z')).toEqual([26, 1, 4, 0, 0, 0, 0]);
});

test('just before midnight it gets the coming minute, which cannot turn between two writes', () => {
  expect(written('UTC', '2026-12-31T23:59:58Z')).toEqual([27, 1, 1, 5, 0, 0, 0]);
});

test('the seconds go first, and the date never passes through one that does not exist', () => {
  const monthEnd = fc
    .tuple(fc.integer({ min: 2023, max: 2029 }), fc.nat(11), fc.nat(4))
    .map(([year, month, back]) => Date.UTC(year, month) - back * DAY_MS);
  fc.assert(
    fc.property(monthEnd, monthEnd, (from, to) => {
      const before = showing(from);
      const date = Object.fromEntries(
        ['clock.year', 'clock.month', 'clock.day'].map((key) => [key, before.reading(key).value]),
      );
      const targets = clockTargets(clock, before, 'UTC', to);
      expect(targets[0].key).toBe('clock.second');
      for (const { key, wanted } of targets) {
        date[key] = wanted;
        expect(
          new Date(Date.UTC(2000 + date['clock.year'], date['clock.month'] - 1, date['clock.day'])).getUTCDate(),
        ).toBe(date['clock.day']);
      }
    }),
    { seed: 4, numRuns: 200 },
  );
});

test('a clock agrees across midnight, but not a minute out or unread', () => {
  const nowMs = Date.parse('2027-01-01T00:00:02Z');
  expect(clockAgrees(clock, showing('2026-12-31T23:59:59Z'), 'UTC', nowMs)).toBe(true);
  expect(clockAgrees(clock, showing('2026-12-31T23:59:02Z'), 'UTC', nowMs)).toBe(false);
  expect(clockAgrees(clock, new DeviceImage(profile), 'UTC', nowMs)).toBeNull();
});
