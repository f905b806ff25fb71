import { INTERVAL_MS } from './fleet-plan';

const TOLERANCE_MS = 100;

/** Running totals over all the devices of one poller. */
export interface PollCounts {
  atMs: number;
  devices: number;
  polls: number;
  onTime: number;
}

/** A poll on the heels of another, as after a command, is an extra. It cannot make up for one that was missed. */
export function judgeGap(gapMs: number): 'extra' | 'onTime' | 'late' {
  if (gapMs < INTERVAL_MS / 2) return 'extra';
  return gapMs <= INTERVAL_MS + TOLERANCE_MS ? 'onTime' : 'late';
}

/** Of the polls that were due, so that one that never came counts against it. */
export function onTimeShare(from: PollCounts, to: PollCounts): number {
  const due = (to.devices * (to.atMs - from.atMs)) / INTERVAL_MS;
  return (to.onTime - from.onTime) / Math.max(due, to.polls - from.polls);
}
