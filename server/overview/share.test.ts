import { expect, it } from 'vitest';
import { share } from './share';

it.each([
  [5, 50],
  [900, 2000],
])('shares a run that took %i ms, and keeps it for %i ms', async (costMs, keptMs) => {
  let [nowMs, runs] = [0, 0];
  const ask = share(
    async () => ((nowMs += costMs), ++runs),
    () => nowMs,
  );
  expect(await Promise.all([ask(), ask()])).toEqual([1, 1]);
  nowMs += keptMs - 1;
  expect(await ask()).toBe(1);
  nowMs += 1;
  expect(await ask()).toBe(2);
});

it('keeps no failure', async () => {
  let runs = 0;
  const ask = share(
    async () => (++runs === 1 ? Promise.reject(new Error('away')) : runs),
    () => 0,
  );
  await expect(ask()).rejects.toThrow('away');
  expect(await ask()).toBe(2);
});
