import { noLoad } from './load-profile';
import { runToJoin, viewsOf } from './pairing';
import { reasonOf } from './poll';
import { narrower, toSeconds } from './ranges';
import type { Member, RunWatch, Scene, SourceWatch } from './types';
import { shows, type Sight } from './witness';

/** A switch takes a moment to miss the voltage of an engine that has stopped. */
const LAG_MS = 5000;
/** A test that was chosen longer ago than this did not call for the start. */
const CALL_MS = 600_000;

export function isStarting({ witness, poll }: Sight, source: SourceWatch): boolean {
  const { engine, spentAt } = source;
  if (engine === 'unknown' || engine === 'stopped' || engine === 'stopping') return false;
  if (spentAt === null) return true;
  // A switch goes on waiting for an engine that has failed, and that is no new attempt.
  if (witness.hasEngine) return engine !== 'coolingDown';
  return shows(source.powerGood, true, poll) && poll.at - spentAt > LAG_MS;
}

/** Once a source has been quiet for a while, its last run is well over. */
export function noteQuiet({ poll }: Sight, source: SourceWatch): void {
  if (source.spentAt !== null && poll.at - (source.restingSince ?? poll.at) > 2 * LAG_MS) source.spentAt = null;
}

const newRun = (id: string, member: Member, at: number): RunWatch => ({
  id,
  members: [member],
  devices: [],
  gaps: [],
  startedAt: at,
  lastSeenAt: at,
  endedAt: null,
  cause: 'unknown',
  outageId: null,
  timeline: {
    called: null,
    started: { earliest: null, latest: at },
    cranking: null,
    powerGood: null,
    loaded: null,
    unloaded: null,
    coolDown: null,
    stopped: null,
  },
  darkSeconds: null,
  restedSeconds: null,
  atStart: { coolantCelsius: null, batteryVolts: null, fuelPercent: null, runHours: null },
  atEnd: { fuelPercent: null, runHours: null },
  lowestCrankingVolts: null,
  readings: { volts: null, hertz: null, coolantCelsius: null, oilKpa: null, batteryVolts: null },
  load: noLoad(),
  profile: [],
  unbroken: false,
  lostPowerOnLoad: false,
  carrying: null,
  ending: null,
  shutdowns: [],
});

/** Begins a run, or joins the one that another controller already sees. */
export function enterRun({ watch, newId }: Scene, { witness, poll }: Sight, source: SourceWatch): RunWatch {
  const { hasEngine, lastCall: call } = witness;
  const member = { deviceId: witness.id, source: source.id, hasEngine, hadPower: false, done: false };
  let run = runToJoin(watch, member);
  if (!run) watch.runs.push((run = newRun(newId(), member, poll.at)));
  else if (hasEngine) run.members.unshift(member);
  else run.members.push(member);
  if (!run.devices.some(({ id }) => id === witness.id)) run.devices.push({ id: witness.id, name: witness.name });
  const views = viewsOf(watch, run);
  for (const view of views) view.witness.behindSwitch ||= view.witness.hasEngine && views.length > 1;

  const { active, stoppedAfter, restingSince } = source;
  // It may never have been seen at rest between two runs.
  const started = active.since.latest === poll.at ? active.since : { earliest: stoppedAfter, latest: poll.at };
  // One that was seen at rest after the run began is not telling of its start.
  if ((started.earliest ?? 0) < run.startedAt) run.timeline.started = narrower(run.timeline.started, started);
  if (started.earliest !== null && (hasEngine || !run.restedSeconds)) {
    const atMost = stoppedAfter === null ? null : started.latest - stoppedAfter;
    run.restedSeconds = toSeconds(started.earliest - (restingSince ?? Infinity), atMost);
  }
  if (hasEngine && restingSince !== null) run.atStart = source.atRest;
  source.restingSince = source.spentAt = null;

  const reason = reasonOf(poll.plant);
  if (reason && (run.cause === 'unknown' || reason === 'manual')) run.cause = reason;
  if (call && call.earliest !== null && poll.at - call.latest < CALL_MS) run.timeline.called ??= call;
  witness.lastCall = null;
  return run;
}
