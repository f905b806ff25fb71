import { expect, onTestFinished, test, vi } from 'vitest';
import { mapInSlices } from './pacing';

test('long work lets other work in, and keeps its order', async () => {
  let nowMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  onTestFinished(() => clock.mockRestore());
  const done = [];
  setImmediate(() => done.push('other'));
  const results = await mapInSlices([1, 2, 3, 4], (item) => {
    nowMs += 2;
    done.push(item);
    return 10 * item;
  });
  expect(results).toEqual([10, 20, 30, 40]);
  expect(done).toEqual([1, 2, 'other', 3, 4]);
});
