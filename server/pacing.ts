// Keeps work on a whole fleet from holding up polls, alarms and commands.
import { performance as loop } from 'node:perf_hooks';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { rightOfWay } from './right-of-way';

const SLICE_MS = 3;
const BUSY_FROM_SHARE = 0.6;
const JUDGE_OVER_MS = 500;
/** More than a command's right of way leaves waiting. */
const BEHIND_FROM_POLLS = 200;
const BEHIND_FOR_MS = 2000;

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

let behindAtMs = -Infinity;

/** How many polls are due, and have not had their turn. */
export function noteWaitingPolls(count: number): void {
  if (count >= BEHIND_FROM_POLLS) behindAtMs = performance.now();
}

/** Whether the process has lately not kept up with its fleet, as in a wide outage. Worse than busy. */
export const arePollsBehind = () => performance.now() - behindAtMs < BEHIND_FOR_MS;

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
