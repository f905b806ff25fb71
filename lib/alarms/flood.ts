export const FLOOD_WINDOW_MS = 600_000;
export const FLOOD_ENDS_BELOW = 5;
const FLOOD_STARTS_ABOVE = 10;

/** ISA-18.2: a flood starts above ten alarms in ten minutes, and ends below five. The times are in order. */
export function isFlooding(raisedAtMs: readonly number[], nowMs: number): boolean {
  let flooding = false;
  let oldest = 0;
  for (const [earlier, atMs] of [...raisedAtMs, nowMs].entries()) {
    while (oldest < earlier && (raisedAtMs[oldest] ?? 0) <= atMs - FLOOD_WINDOW_MS) oldest++;
    const before = earlier - oldest;
    if (before < FLOOD_ENDS_BELOW) flooding = false;
    if (earlier < raisedAtMs.length && before + 1 > FLOOD_STARTS_ABOVE) flooding = true;
  }
  return flooding;
}
