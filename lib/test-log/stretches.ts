// How long something held without a break: at least (what was seen) and at most (what is not ruled out).
import type { Seconds } from '../api/runs';
import type { Verdict } from '../api/test-log';

/** `partly` is known to have failed at some moment within it. */
export type Holding = 'yes' | 'no' | 'partly' | 'unknown';

export interface Span {
  fromMs: number;
  toMs: number;
}

export interface Stretches {
  seen: Span[];
  possible: Span[];
}

/** How much earlier a stretch may have begun, and how much later it may have ended, than the polls show. */
export interface Slack {
  beforeMs: number;
  afterMs: number;
}

/** `pieces` are in order, with no holes. */
export function stretchesOf(pieces: readonly (Span & { holding: Holding })[], slack: Slack): Stretches {
  const seen: Span[] = [];
  const possible: Span[] = [];
  let sure: Span | undefined;
  let open: Span | undefined;
  for (const { fromMs, toMs, holding } of pieces) {
    if (holding !== 'yes') sure = undefined;
    else if (sure) sure.toMs = toMs;
    else seen.push((sure = { fromMs, toMs }));

    if (holding === 'no') open = undefined;
    else if (open) open.toMs = toMs;
    else possible.push((open = { fromMs, toMs }));
    // The break may be at either end of it, so it lengthens the stretch on both sides.
    if (holding === 'partly') possible.push((open = { fromMs, toMs }));
  }
  // Rules are far longer than a poll, but a start or a stop that nobody saw may hide any stretch.
  const [first, last] = [pieces[0], pieces.at(-1)];
  if (first && slack.beforeMs === Infinity) possible.push({ fromMs: first.fromMs, toMs: first.fromMs });
  if (last && slack.afterMs === Infinity) possible.push({ fromMs: last.toMs, toMs: last.toMs });
  return {
    seen,
    possible: possible.map(({ fromMs, toMs }) => ({ fromMs: fromMs - slack.beforeMs, toMs: toMs + slack.afterMs })),
  };
}

const longestOf = (spans: Span[]) => spans.reduce((most, { fromMs, toMs }) => Math.max(most, toMs - fromMs), 0) / 1000;

export const longestSeconds = ({ seen, possible }: Stretches): Seconds => ({
  min: longestOf(seen),
  max: longestOf(possible),
});

export interface Stage {
  stretches: Stretches;
  minutes: number;
}

/** Narrows the times at which the first stage may begin, for each to follow the one before without a pause. */
function follow(stages: readonly Stage[], kind: keyof Stretches): boolean {
  let starts: Span[] = [{ fromMs: -Infinity, toMs: Infinity }];
  let offsetMs = 0;
  for (const { stretches, minutes } of stages) {
    const lengthMs = Math.round(minutes * 60_000);
    const fitting = stretches[kind].filter(({ fromMs, toMs }) => toMs - fromMs >= lengthMs);
    starts = starts
      .flatMap((start) =>
        fitting.map(({ fromMs, toMs }) => ({
          fromMs: Math.max(start.fromMs, fromMs - offsetMs),
          toMs: Math.min(start.toMs, toMs - offsetMs - lengthMs),
        })),
      )
      .filter(({ fromMs, toMs }) => fromMs <= toMs);
    offsetMs += lengthMs;
  }
  return starts.length > 0;
}

export function verdictOfStages(stages: readonly Stage[]): Verdict {
  if (follow(stages, 'seen')) return 'met';
  return follow(stages, 'possible') ? 'cannotTell' : 'notMet';
}
