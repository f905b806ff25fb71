import { expect, test } from 'vitest';
import { RightOfWay } from './right-of-way';

const never = () => new Promise(() => {});

test('it is taken until the work ends or fails, and for 80 ms at most', async () => {
  let nowMs = 1000;
  const way = new RightOfWay(() => nowMs);
  expect(await way.during(async () => way.isTaken)).toBe(true);
  await expect(way.during(() => Promise.reject(new Error('Refused')))).rejects.toThrow('Refused');
  expect(way.isTaken).toBe(false);

  void way.during(never);
  nowMs += 79;
  expect(way.isTaken).toBe(true);
  nowMs += 1;
  expect(way.isTaken).toBe(false);
});

test.each([1, 7, 50, 200])('slow work that begins every %d ms leaves three quarters of the time', (everyMs) => {
  let [nowMs, takenMs] = [0, 0];
  const way = new RightOfWay(() => nowMs);
  for (; nowMs < 20_000; nowMs += 0.25) {
    if (nowMs % everyMs === 0) void way.during(never);
    if (way.isTaken) takenMs += 0.25;
  }
  expect(takenMs / nowMs).toBeCloseTo(0.25, 1);
});
