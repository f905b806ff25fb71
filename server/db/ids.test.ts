import { expect, onTestFinished, test, vi } from 'vitest';
import { id } from '@/lib/api/common';
import { newId } from './ids';

test('ids ascend within a millisecond, and when the clock steps back', () => {
  const clock = vi.spyOn(Date, 'now');
  onTestFinished(() => clock.mockRestore());
  const ids = [0, 0, 1, -5000, 2].flatMap((offsetMs) => {
    clock.mockReturnValue(Date.UTC(2027, 0, 1) + offsetMs);
    return Array.from({ length: 2000 }, newId);
  });
  expect(ids.toSorted()).toEqual(ids);
  expect(ids.filter((each) => !id.safeParse(each).success)).toEqual([]);
});
