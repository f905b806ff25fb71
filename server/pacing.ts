// Keeps work on a whole fleet from holding up polls, alarms and commands.
import { performance as loop } from 'node:perf_hooks';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { rightOfWay } from './right-of-way';

const SLICE_MS = 3;
const BUSY_FROM_SHARE = 0.6;
const JUDGE_OVER_MS = 500;

let judged = { isBusy: false, atMs: performance.now(), use: loop.eventLoopUtilization() };

/** Whether the event loop has lately had little time to spare, so that what can wait should. */
export function isBusy(): boolean {
  const atMs = performance.now();
  if (atMs - judged.atMs >= JUDGE_OVER_MS) {
    const use = loop.eventLoopUtilization();
    judged = { isBusy: loop.eventLoopUtilization(use, judged.use).utilization > BUSY_FROM_SHARE, atMs, use };
  }
  return judged.isBusy;
}

/** As `map`, but other work goes on between its slices. */
export async function mapInSlices<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let untilMs = performance.now() + SLICE_MS;
  for (const item of items) {
    results.push(work(item));
    if (performance.now() < untilMs) continue;
    await nextTurn();
    while (rightOfWay.isTaken) await sleep(1);
    untilMs = performance.now() + SLICE_MS;
  }
  return results;
}
