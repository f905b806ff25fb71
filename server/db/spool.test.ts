import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pino } from 'pino';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Spool } from './spool';
import { WriteQueue } from './write-queue';

const log = pino({ level: 'silent' });
let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'gendeck-spool-'));
  return () => rmSync(folder, { recursive: true });
});

const open = (limits = { maxBytes: 10_000_000 }) => new Spool(folder, 'items', limits, log);
const firstFile = () => join(folder, 'items-00000001.spool');

function takeAll(spool) {
  const items = [];
  while (!spool.isEmpty) {
    const batches = spool.peek(2);
    if (batches.length > 0) spool.remove(batches.length);
    items.push(...batches.flat());
  }
  return items;
}

function threeFrames() {
  const spool = open();
  const ends = ['a', 'b', 'c'].map((item) => (spool.append([item]), spool.bytes));
  return { ends, whole: readFileSync(firstFile()) };
}

test('a file that ends at any byte gives its whole frames, and then what came later', () => {
  const { ends, whole } = threeFrames();
  for (let length = 0; length <= whole.length; length++) {
    writeFileSync(firstFile(), whole.subarray(0, length));
    const spool = open();
    spool.append(['later']);
    expect(takeAll(spool)).toEqual([...['a', 'b', 'c'].filter((_, at) => ends[at] <= length), 'later']);
  }
});

test('damage to any byte of a frame costs that frame alone', () => {
  const { ends, whole } = threeFrames();
  for (let at = ends[0]; at < ends[1]; at++) {
    writeFileSync(
      firstFile(),
      whole.map((byte, index) => (index === at ? byte ^ 0x10 : byte)),
    );
    expect(takeAll(open())).toEqual(['a', 'c']);
  }
});

test('a file of another version is kept aside', () => {
  writeFileSync(firstFile(), threeFrames().whole.toString('latin1').replace('spool 1', 'spool 2'), 'latin1');
  expect(takeAll(open())).toEqual([]);
  expect(readdirSync(folder)).toContain('items-00000001.unreadable');
});

test('it refuses at its size, keeps its order over several files, and takes more once emptied', () => {
  const spool = open({ maxBytes: 2_500_000 });
  const batchOf = (number) => [{ number, at: new Date(number), noise: randomBytes(400_000) }];
  let count = 0;
  while (spool.append(batchOf(count))) count++;
  expect(takeAll(spool).map(({ at }) => at.getTime())).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(spool.append(batchOf(0))).toBe(true);
});

const queueOf = (write, gatherMs = 1) =>
  new WriteQueue({
    ...{ name: 'items', log, gatherMs, maxBatch: 2, write },
    storage: { spoolDir: folder, enrol() {} },
    abandon: () => expect.unreachable(),
  });

test('a write that is slow is spooled with what follows it, and not repeated when it ends well', async () => {
  const written = [];
  let finish;
  const slow = new Promise((resolve) => (finish = resolve));
  const queue = queueOf((batch) => slow.then(() => void written.push(...batch)));
  for (const item of [1, 2, 3, () => 4, 5]) queue.push(item);
  await vi.waitUntil(() => !open().isEmpty, 10_000);
  queue.push(6);
  finish();
  await queue.drain();
  expect([written, open().isEmpty]).toEqual([[1, 2, 3, 4, 5, 6], true]);
});

test('each item is on disk half a second after it has gathered, whenever it came', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const queue = queueOf(() => new Promise(() => {}), 1000);
  for (const item of [1, 2, 3]) {
    queue.push(item);
    await vi.advanceTimersByTimeAsync(1500);
    expect([...open().readAll()].at(-1)).toBe(item);
    await vi.advanceTimersByTimeAsync(10);
  }
});

test('a queue whose write is refused again and again says so, whatever the cause', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const write = vi.fn().mockRejectedValue(new Error('permission denied for table items'));
  const queue = queueOf(write);
  queue.push(1);
  await vi.waitUntil(() => write.mock.calls.length > 0, 10_000);
  expect(queue.status().isFailing).toBe(false);
  vi.advanceTimersByTime(16_000);
  write.mockClear();
  await vi.waitUntil(() => write.mock.calls.length > 0, 10_000);
  expect(queue.status().isFailing).toBe(true);
  write.mockResolvedValue(undefined);
  await queue.drain();
  expect(queue.status().isFailing).toBe(false);
});

test('a long write is not stuck while it gets on', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const failing = [];
  const queue = queueOf(async (_, onProgress) => {
    for (const partMs of [10_000, 10_000, 16_000]) {
      vi.advanceTimersByTime(partMs);
      failing.push(queue.status().isFailing);
      onProgress();
    }
  });
  queue.push(1);
  await queue.drain();
  expect(failing).toEqual([false, false, true]);
});

test.each([
  ['batches', [1, 2, 3]],
  ['the parts of one', [1, 2]],
])('a stop waits for a database that gets on with %s, so that a backup after it is whole', async (kind, items) => {
  const written = [];
  const queue = queueOf(async (batch, onProgress) => {
    if (kind !== 'batches') onProgress();
    if (batch.includes(items.at(-1))) await sleep(800);
    written.push(...batch);
  });
  for (const item of items) queue.push(item);
  await queue.stop();
  expect([written, open().isEmpty]).toEqual([items, true]);
});

test('what a stop leaves in the spool is stored first at the next start', async () => {
  const before = queueOf(() => new Promise(() => {}));
  for (const item of [1, 2, 3]) before.push(item);
  await before.stop();
  const written = [];
  const after = queueOf(async (batch) => void written.push(...batch));
  after.push(4);
  await after.replay();
  expect(written).toEqual([1, 2, 3, 4]);
});
