import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { arePollsBehind } from '../pacing';
import { rightOfWay } from '../right-of-way';
import { Beat } from './beat';

afterEach(() => void vi.useRealTimers());

test('a device that joins alone is due at once, on the beat of those before it', () => {
  const beat = new Beat();
  expect([beat.join(1000, 200), beat.join(1000, 5700), beat.join(3_600_000, 9100)]).toEqual([200, 5200, 8200]);
});

test('a fleet that joins at once is spread over the next second in groups', () => {
  const beat = new Beat();
  const times = Array.from({ length: 2000 }, () => beat.join(1000, 0));
  const beats = [...new Set(times)].sort((one, other) => one - other);
  expect(beats).toHaveLength(40);
  expect(times.filter((atMs) => atMs <= 0)).toHaveLength(50);
  expect(beats.at(-1)).toBeLessThanOrEqual(1000);
  expect(Math.min(...beats.slice(1).map((atMs, index) => atMs - beats[index]))).toBeGreaterThan(10);
});

test('tasks share a timer, which goes with the last of them', () => {
  vi.useFakeTimers();
  const beat = new Beat();
  const [kept, cancelled] = [vi.fn(), vi.fn()];
  const atMs = performance.now() + 100;
  beat.at(atMs, kept);
  beat.at(atMs, cancelled);
  beat.at(atMs + 1, cancelled);
  beat.cancel(atMs, cancelled);
  beat.cancel(atMs + 1, cancelled);
  expect(vi.getTimerCount()).toBe(1);
  vi.runAllTimers();
  expect([kept.mock.calls.length, cancelled.mock.calls.length]).toEqual([1, 0]);
});

test('an overdue fleet starts a few polls in each turn of the event loop, but none that was cancelled', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setImmediate', 'performance'] });
  const beat = new Beat();
  const log = [];
  const tasks = Array.from({ length: 35 }, (_, index) => () => log.push(index));
  for (const task of tasks) beat.at(0, task);
  setTimeout(() => {
    log.push('other work');
    beat.cancel(0, tasks[34]);
  });
  vi.runAllTimers();
  expect(log.indexOf('other work')).toBe(10);
  expect(log.filter(Number.isInteger)).toEqual([...tasks.keys()].slice(0, 34));
});

/** Tasks that are all due, named by a letter each: `F` is favoured. Gives the order in which they start. */
function overdue(kinds) {
  const beat = new Beat();
  const started = [];
  for (const kind of kinds) beat.at(0, () => started.push(kind), kind === 'F');
  return () => started.join('');
}

test('favoured polls go first, yet every fourth is another', () => {
  vi.useFakeTimers();
  const order = overdue('ooooFFFFFFF');
  vi.runAllTimers();
  expect(order()).toBe('FFFoFFFoFoo');
});

test('only favoured polls start while a command has the right of way', () => {
  vi.useFakeTimers();
  const isTaken = vi.spyOn(rightOfWay, 'isTaken', 'get').mockReturnValue(true);
  const order = overdue('ooFFFFF');
  vi.advanceTimersByTime(20);
  isTaken.mockRestore();
  expect(order()).toBe('FFFFF');
  vi.runAllTimers();
  expect(order()).toBe('FFFFFoo');
});

test('polls are behind when hundreds wait, and for two seconds after', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setImmediate'] });
  // Long ago, since other tests share what is noted here.
  const now = vi.spyOn(performance, 'now').mockReturnValue(-10_000);
  onTestFinished(() => now.mockRestore());
  const isBehindAfter = (count) => {
    overdue('o'.repeat(count));
    vi.runAllTimers();
    return arePollsBehind();
  };
  expect([isBehindAfter(150), isBehindAfter(250)]).toEqual([false, true]);
  now.mockReturnValue(-8000);
  expect(arePollsBehind()).toBe(false);
});
