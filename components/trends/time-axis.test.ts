import { expect, test } from 'vitest';
import { timeTicks } from './time-axis';

const ticks = (from, to, timeZone) =>
  timeTicks(Date.parse(from), Date.parse(to), timeZone).map(
    ({ atMs, isMidnight }) => new Date(atMs).toISOString().slice(8, 16) + (isMidnight ? ' midnight' : ''),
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
