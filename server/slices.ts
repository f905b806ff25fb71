import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MS = 3;

/** As `map`, for work on a whole fleet: polls and commands go on between its slices. */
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
    untilMs = performance.now() + SLICE_MS;
  }
  return results;
}
