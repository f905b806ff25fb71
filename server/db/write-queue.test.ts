import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { expect, test, vi } from 'vitest';
import { fallBehind } from '@/test/support/overload';
import { WriteQueue } from './write-queue';

test('a full buffer keeps the oldest, says how many it lost, and takes more once it drains', async () => {
  const written = [];
  const logged = [];
  const queue = new WriteQueue({
    name: 'numbers',
    log: pino({}, { write: (line) => logged.push(JSON.parse(line)) }),
    gatherMs: 1,
    maxBatch: 2,
    capacity: { bytes: 30, bytesOf: () => 10 },
    write: async (batch) => void written.push(batch),
    abandon: () => expect.unreachable(),
  });
  for (const item of [1, 2, 3, 4, 5]) queue.push(item);
  await vi.waitFor(() => expect(logged.at(-1).lost).toBe(2), 10_000);
  queue.push(6);
  await queue.stop();
  expect(written).toEqual([[1, 2], [3], [6]]);
});

test('items gather for longer while polls are behind, but a stop does not wait for that', async () => {
  fallBehind();
  const write = vi.fn();
  const log = pino({ level: 'silent' });
  const queue = new WriteQueue({ name: 'numbers', log, gatherMs: 0, gatherWhenBehindMs: 60_000, maxBatch: 9, write });
  queue.push(1);
  await sleep(20);
  queue.push(2);
  await queue.stop();
  expect(write.mock.calls.map(([batch]) => batch)).toEqual([[1, 2]]);
});
