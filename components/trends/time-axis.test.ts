import { expect, test } from 'vitest';
import { timeTicks } from './time-axis';

const ticks = (from, to, timeZone, most = 7) =>
  timeTicks(Date.parse(from), Date.parse(to), timeZone, most).map(
    ({ atMs, grain }) => new Date(atMs).toISOString().slice(8, 16) + (grain === 'day' ? ' midnight' : ''),
  );

test('ticks are round in a zone that is 45 minutes off the hour', () => {
  expect(ticks('2026-06-01T15:00Z', '2026-06-01T19:00Z', 'Asia/Kathmandu')).toEqual([
    '01T15:15',
    '01T16:15',
    '01T17:15',
    '01T18:15 midnight',
  ]);
});

test('days stay on midnight across a change of daylight saving', () => {
  expect(ticks('2026-03-06T12:00Z', '2026-03-10T12:00Z', 'America/New_York')).toEqual([
    '07T05:00 midnight',
    '08T05:00 midnight',
    '09T04:00 midnight',
    '10T04:00 midnight',
  ]);
});

test('years and months start on the zone’s own first of the month', () => {
  const found = timeTicks(Date.parse('2025-09-15T00:00Z'), Date.parse('2026-09-15T00:00Z'), 'Europe/Berlin', 5);
  expect(found.map(({ atMs, grain }) => `${new Date(atMs).toISOString().slice(0, 13)} ${grain}`)).toEqual([
    '2025-09-30T22 month',
    '2025-12-31T23 year',
    '2026-03-31T22 month',
    '2026-06-30T22 month',
  ]);
});

test('every span from a minute to ten years has a few ticks, in order', () => {
  const toMs = Date.parse('2026-03-10T12:34:56Z');
  for (let spanMs = 60_000; spanMs < 3660 * 86_400_000; spanMs *= 1.5) {
    const timesMs = timeTicks(toMs - spanMs, toMs, 'America/New_York', 5).map(({ atMs }) => atMs);
    expect(timesMs.length).toBeGreaterThan(0);
    expect(timesMs.length).toBeLessThan(7);
    expect(timesMs).toEqual([...new Set(timesMs)].sort((a, b) => a - b));
  }
});
