export const MISSES_UNTIL_OFFLINE = 3;
/** Leaves time to queue for the wire, within the 15 s that may pass between two tries. */
const LONGEST_BACKOFF_MS = 12_000;

/**
 * When the poll after the one due at `dueAtMs` is due, on a monotonic clock. Counting from when a poll was due, and not
 * from when it ran, keeps polls from drifting. Those that were overrun are dropped, so they never come in a burst.
 */
export function nextDueAtMs(dueAtMs: number, nowMs: number, intervalMs: number, misses: number): number {
  const backoffMs = intervalMs * 2 ** Math.max(0, misses - MISSES_UNTIL_OFFLINE + 1);
  const stepMs = misses === 0 ? intervalMs : Math.min(backoffMs, LONGEST_BACKOFF_MS);
  return dueAtMs + stepMs * Math.max(1, Math.floor((nowMs - dueAtMs) / stepMs));
}

const OVERDUE_AFTER_MS = 5000;
const LONGEST_OVERDUE_MS = 30_000;
const NEWEST_GAP_WEIGHT = 0.3;

/** How long a poll may take before the values go stale. A bus that is steadily slow gets more, so that they do not flicker. */
export function graceMs(intervalMs: number, achievedMs: number | null): number {
  const usualDelayMs = (achievedMs ?? intervalMs) - intervalMs;
  return Math.min(LONGEST_OVERDUE_MS, Math.max(OVERDUE_AFTER_MS, 2 * usualDelayMs));
}

export const achievedAfter = (achievedMs: number | null, gapMs: number) =>
  Math.round(achievedMs === null ? gapMs : achievedMs + NEWEST_GAP_WEIGHT * (gapMs - achievedMs));
