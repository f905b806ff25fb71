import { expect, test } from 'vitest';
import { judgeGap, onTimeShare } from './punctuality';

const start = { atMs: 0, devices: 10, polls: 0, onTime: 0 };

test('a poll is late from 100 ms past its interval, and one right after another is no poll', () => {
  expect([20, 900, 1100, 1101].map(judgeGap)).toEqual(['extra', 'onTime', 'onTime', 'late']);
});

test('polls that never came count as late', () => {
  expect(onTimeShare(start, { atMs: 10_000, devices: 10, polls: 80, onTime: 80 })).toBe(0.8);
});

test('more polls than were due do not hide late ones', () => {
  expect(onTimeShare(start, { atMs: 10_000, devices: 10, polls: 200, onTime: 150 })).toBe(0.75);
});
