import type { Alarm } from '@/lib/api/alarms';
import type { RunSummary } from '@/lib/api/runs';
import type { Range } from './range';

/** An alarm or a run on the time axis. One that has not ended runs to infinity. */
export type Mark = Range & ({ alarm: Alarm; run?: never } | { run: RunSummary; alarm?: never });

const lasting = (from: string, to: string | null) => ({
  fromMs: Date.parse(from),
  toMs: to ? Date.parse(to) : Infinity,
});

/** Those that overlap a range, newest first. */
export const marksIn = (range: Range, alarms: Alarm[], runs: RunSummary[]): Mark[] =>
  [
    ...alarms.map((alarm) => ({ ...lasting(alarm.raisedAt, alarm.clearedAt), alarm })),
    ...runs.map((run) => ({ ...lasting(run.startedAt, run.endedAt), run })),
  ]
    .filter(({ fromMs, toMs }) => fromMs <= range.toMs && toMs >= range.fromMs)
    .sort((a, b) => b.fromMs - a.fromMs);
