import { expect, test } from 'vitest';
import { RightOfWay } from './right-of-way';

const never = () => new Promise(() => {});

test('it is taken until the work ends or fails, and for 80 ms at most', async () => {
  let nowMs = 1000;
  const way = new RightOfWay(() => nowMs);
  expect(await way.during('command', async () => way.isTaken)).toBe(true);
  await expect(way.during('command', () => Promise.reject(new Error('Refused')))).rejects.toThrow('Refused');
  expect(way.isTaken).toBe(false);

  void way.during('command', never);
  nowMs += 79;
  expect(way.isTaken).toBe(true);
  nowMs += 1;
  expect(way.isTaken).toBe(false);
});

test('alarms may keep it for longer, and a command does not cut that short', () => {
  let nowMs = 1000;
  const way = new RightOfWay(() => nowMs);
  void way.during('alarms', never);
  void way.during('command', never);
  nowMs += 399;
  expect(way.isTaken).toBe(true);
  nowMs += 1;
  expect(way.isTaken).toBe(false);
});

test.each([3, 50, 200])('slow work that begins every %d ms leaves three quarters of the time', (everyMs) => {
  let [nowMs, takenMs] = [0, 0];
  const way = new RightOfWay(() => nowMs);
  for (; nowMs < 60_000; nowMs += 0.25) {
    if (nowMs % everyMs === 0) void way.during('command', never);
    if (way.isTaken) takenMs += 0.25;
  }
  expect(takenMs / nowMs).toBeCloseTo(0.25, 1);
});
