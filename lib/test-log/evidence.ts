// A polled run and a typed-in load-bank test, brought to one shape so that the same rules judge both.
import type { LoadInterval, Moment, Run, Seconds, Spread } from '../api/runs';
import type { LoadBankEntry } from '../api/test-log';
import type { Slack, Span } from './stretches';

export interface Piece extends Span {
  /** `idle` is without load, without good power or cooling down. `gap` was not watched. */
  state: 'loaded' | 'idle' | 'perhapsLoaded' | 'gap';
  kw?: Spread | null;
  kva?: Spread | null;
  exhaustCelsius?: number | null;
}

export interface Evidence {
  pieces: Piece[];
  slack: Slack;
  start: 'outage' | 'simulated' | 'engineFirst' | 'noTransfer' | 'transferUnseen' | 'unknown';
  cold: { stated: boolean | null } | { restedSeconds: Seconds | null; coolantCelsius: number | null };
  darkSeconds: Seconds | null;
  ending: Pick<Run, 'ending' | 'shutdowns'> | null;
}

const widthMs = (moment: Moment | null) =>
  moment?.earliest ? Date.parse(moment.latest) - Date.parse(moment.earliest) : moment ? Infinity : 0;

function stateOf({ coolingDown, onLoad, kw, kva, amps }: LoadInterval): Piece['state'] {
  if (coolingDown) return 'idle';
  if (onLoad) return 'loaded';
  const flow = kw ?? kva ?? amps;
  // A load bank draws power that passes no switch.
  if (flow && flow.min > 0) return 'loaded';
  return onLoad === false || flow?.max === 0 ? 'idle' : 'perhapsLoaded';
}

function piecesOf(run: Run): Piece[] {
  const gaps = run.gaps.map(({ deviceId, from, to }) => ({
    isOwn: deviceId === run.deviceId,
    fromMs: Date.parse(from),
    toMs: to ? Date.parse(to) : Infinity,
  }));
  const gapsIn = (span: Span) => gaps.filter(({ fromMs, toMs }) => fromMs < span.toMs && toMs > span.fromMs);
  const { unloaded, coolDown, stopped } = run.timeline;
  const pieces: Piece[] = [];
  let reachedMs = Date.parse(run.startedAt);
  function fillTo(toMs: number) {
    const hole = { fromMs: reachedMs, toMs };
    if (toMs > reachedMs) pieces.push({ ...hole, state: gapsIn(hole).length > 0 ? 'gap' : 'idle' });
  }
  for (const interval of run.profile) {
    const span = { fromMs: Date.parse(interval.from), toMs: Date.parse(interval.to) };
    // The poll that shows a stretch over is no proof that it lasted until then.
    const end = [unloaded, coolDown, stopped].find((moment) => moment && Date.parse(moment.latest) === span.toMs);
    if (end?.earliest) span.toMs = Math.max(span.fromMs, Date.parse(end.earliest));
    fillTo(span.fromMs);
    const state = gapsIn(span).some(({ isOwn }) => isOwn) ? 'gap' : stateOf(interval);
    pieces.push({ ...span, state, kw: interval.kw, kva: interval.kva });
    reachedMs = span.toMs;
  }
  fillTo(Date.parse(run.endedAt ?? run.startedAt));
  return pieces;
}

function startOf({ cause, startKnown, timeline }: Run, pieces: Piece[]): Evidence['start'] {
  if (!startKnown || cause === 'unknown') return 'unknown';
  if (cause === 'manual') return 'engineFirst';
  if (timeline.loaded) return cause === 'outage' ? 'outage' : 'simulated';
  return pieces.every(({ state }) => state === 'idle') ? 'noTransfer' : 'transferUnseen';
}

export function evidenceOfRun(run: Run): Evidence {
  const { powerGood, loaded, unloaded, coolDown, stopped } = run.timeline;
  const pieces = piecesOf(run);
  const end = unloaded ?? coolDown ?? stopped;
  return {
    pieces,
    slack: {
      beforeMs: run.startKnown ? widthMs(loaded ?? powerGood) : Infinity,
      afterMs: run.ending === 'unknown' && !end ? Infinity : widthMs(end),
    },
    start: startOf(run, pieces),
    cold: { restedSeconds: run.restedSeconds, coolantCelsius: run.atStart.coolantCelsius },
    darkSeconds: run.darkSeconds,
    ending: run,
  };
}

export function evidenceOfLoadBank({ startedAt, steps, start, cold, darkSeconds }: LoadBankEntry): Evidence {
  let reachedMs = Date.parse(startedAt);
  return {
    pieces: steps.map(({ kw, minutes, exhaustCelsius }) => ({
      fromMs: reachedMs,
      toMs: (reachedMs += Math.round(minutes * 60_000)),
      state: kw > 0 ? 'loaded' : 'idle',
      kw: { min: kw, mean: kw, max: kw },
      exhaustCelsius,
    })),
    slack: { beforeMs: 0, afterMs: 0 },
    start: start === 'lossOfPower' ? 'simulated' : 'engineFirst',
    cold: { stated: cold },
    darkSeconds: darkSeconds === null ? null : { min: darkSeconds, max: darkSeconds },
    ending: null,
  };
}
