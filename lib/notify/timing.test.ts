import { expect, test } from 'vitest';
import { quietUntil, retryDelayMs } from './timing';

const NEW_YORK = 'America/New_York';

test.each([
  ['before they start', '22:00', '07:00', NEW_YORK, '2026-01-10T21:59:59-05:00', null],
  ['as they start', '22:00', '07:00', NEW_YORK, '2026-01-10T22:00:00-05:00', '2026-01-11T07:00-05:00'],
  ['after midnight', '22:00', '06:50', NEW_YORK, '2026-01-11T00:10:30-05:00', '2026-01-11T06:50-05:00'],
  ['as they end', '22:00', '07:00', NEW_YORK, '2026-01-11T07:00:00-05:00', null],
  ['within one day', '12:00', '13:00', 'Asia/Kathmandu', '2026-01-11T12:59:59+05:45', '2026-01-11T13:00+05:45'],
  ['on the short night', '22:00', '07:00', NEW_YORK, '2026-03-07T23:00:00-05:00', '2026-03-08T07:00-04:00'],
  ['on the long night', '22:00', '07:00', NEW_YORK, '2026-10-31T23:00:00-04:00', '2026-11-01T07:00-05:00'],
  ['to a time that is skipped', '22:00', '02:30', NEW_YORK, '2026-03-07T23:07:00-05:00', '2026-03-08T03:00-04:00'],
  ['to a time that comes twice', '22:00', '01:30', NEW_YORK, '2026-10-31T23:00:00-04:00', '2026-11-01T01:30-04:00'],
])('quiet hours, %s', (_, from, to, zone, at, end) => {
  expect(quietUntil({ from, to }, zone, Date.parse(at))).toBe(end && Date.parse(end));
});

test('retries start within 10 s and back off to 5 minutes', () => {
  expect([1, 2, 3, 7, 2000].map(retryDelayMs)).toEqual([5000, 10_000, 20_000, 300_000, 300_000]);
});
