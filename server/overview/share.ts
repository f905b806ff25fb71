const KEEP_TIMES_ITS_COST = 10;
const KEEP_AT_MOST_MS = 2000;

/**
 * Lets every caller share one run of `work`. The result is kept in proportion to what it cost, so a small fleet is
 * always judged afresh, and a large one no more often however many screens ask.
 */
export function share<Result>(work: () => Promise<Result>, monotonicMs: () => number): () => Promise<Result> {
  let result: Promise<Result> | undefined;
  let keepUntilMs = 0;
  return () => {
    const beganMs = monotonicMs();
    if (result && beganMs < keepUntilMs) return result;
    result = work();
    keepUntilMs = Infinity;
    result.then(
      () => (keepUntilMs = monotonicMs() + Math.min(KEEP_TIMES_ITS_COST * (monotonicMs() - beganMs), KEEP_AT_MOST_MS)),
      () => (keepUntilMs = 0),
    );
    return result;
  };
}
