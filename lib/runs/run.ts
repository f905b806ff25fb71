// Follows an engine from its start to its stop, through every controller that sees it.
import type { Run } from '../api/runs';
import { addSample } from './load-profile';
import { learnApart, memberOf, runOf, viewsOf } from './pairing';
import { askedAtOf, measure, reasonOf, shutdownsOf, totalOf } from './poll';
import { addTo, narrower, type Span } from './ranges';
import { toRun } from './records';
import { enterRun, isStarting, noteQuiet } from './run-start';
import type { Member, RunWatch, Scene, SiteWatch, SourceWatch } from './types';
import { isNew, noteRest, shows, type Sight } from './witness';

/** A switch that has waited this long for power has been let down. A shorter call was called off. */
const LET_DOWN_MS = 30_000;
/** Some controllers show neither cranking nor running while the engine gathers speed, or rests between cranks. */
const PAUSE_MS = 20_000;
/** By now a controller has counted the start. */
const COUNTED_MS = 60_000;

export function closeRun({ watch, finished }: Scene, run: RunWatch, stopped: Span | null, at: number): void {
  const { timeline } = run;
  for (const { source } of viewsOf(watch, run)) {
    source.spentAt = at;
    source.stoppedAfter = stopped?.earliest ?? run.lastSeenAt;
  }
  timeline.stopped = stopped;
  if (timeline.loaded && stopped) timeline.unloaded ??= { earliest: lastOnLoad(run), latest: stopped.latest };
  run.endedAt = at;
  run.ending ??= 'unknown';
  watch.runs = watch.runs.filter((other) => other !== run);
  for (const outage of watch.outages) if (outage.runIds.includes(run.id)) outage.timeline.stopped = stopped;
  finished.runs.push(toRun(watch, run));
}

const lastOnLoad = ({ profile, timeline }: RunWatch) =>
  profile.findLast(({ onLoad }) => onLoad)?.from ?? timeline.loaded?.latest ?? null;

function endingOf(run: RunWatch, { witness, afterGap }: Sight): Run['ending'] {
  const { powerGood } = run.timeline;
  if (run.shutdowns.length > 0) return powerGood ? 'shutdown' : afterGap ? 'unknown' : 'failedToStart';
  if (afterGap) return 'unknown';
  if (run.lostPowerOnLoad) return 'stoppedOnLoad';
  const letDown = !powerGood && !witness.hasEngine && run.lastSeenAt - run.startedAt >= LET_DOWN_MS;
  return letDown ? 'failedToStart' : 'normal';
}

function noteSteps(run: RunWatch, member: Member, { poll, afterGap }: Sight, source: SourceWatch): void {
  const { timeline } = run;
  if (source.cranking.value && !member.hadPower) {
    timeline.cranking ??= source.cranking.since;
    const volts = measure(poll, 'engine.battery');
    if (volts !== null) run.lowestCrankingVolts = Math.min(volts, run.lowestCrankingVolts ?? volts);
  }
  if (shows(source.powerGood, true, poll) && !member.hadPower) {
    member.hadPower = true;
    const { since } = source.powerGood;
    const seen = since.latest < run.startedAt ? { earliest: timeline.started.earliest, latest: poll.at } : since;
    timeline.powerGood = narrower(member.hasEngine && !afterGap && seen.earliest ? null : timeline.powerGood, seen);
  }
  if (shows(source.cooling, true, poll)) timeline.coolDown ??= source.cooling.since;
  else if (member.hasEngine && source.engine === 'running' && isNew(source.cooling, poll)) timeline.coolDown = null;
  if (run.cause === 'unknown' && reasonOf(poll.plant) === 'exercise') run.cause = 'exercise';
}

function noteLoad(run: RunWatch, member: Member, { witness, poll }: Sight, source: SourceWatch): void {
  const { timeline } = run;
  const { feeds } = source;
  if (member.hadPower && isNew(feeds, poll) && !feeds.value && feeds.since.earliest !== null) {
    const stranded = source.onLoad.value || witness.sources.every(({ live }) => !live.value);
    if (stranded && !source.powerGood.value) run.lostPowerOnLoad = true;
  }
  if (member.hasEngine && run.members.length > 1) return;
  if (shows(feeds, true, poll)) {
    timeline.loaded ??= feeds.since;
    timeline.unloaded = null;
    if (isNew(feeds, poll)) timeline.coolDown = null;
  } else if (timeline.loaded && isNew(feeds, poll) && member.hadPower) timeline.unloaded = feeds.since;
}

/** One controller at a time takes the samples: the generator's own, for as long as it answers. */
function sample(watch: SiteWatch, run: RunWatch, { witness, poll }: Sight, source: SourceWatch): void {
  const views = viewsOf(watch, run).filter((view) => !view.witness.silent);
  if (views[0]?.witness !== witness) return;
  const { unbroken } = run;
  run.carrying = null;
  run.unbroken = shows(source.powerGood, true, poll);
  if (!run.unbroken) return;

  const switches = views.filter((view) => !view.witness.hasEngine).map((view) => view.source);
  const positions = (switches.length > 0 ? switches : [source]).map(({ feeds }) => feeds.value);
  const onLoad = positions.includes(true) || (positions.includes(null) ? null : false);
  const viaSwitches = totalOf(switches.filter(({ feeds }) => feeds.value).map(({ draw }) => draw));
  const own = witness.hasEngine ? source.draw : viaSwitches;
  const draw = { kw: own.kw ?? viaSwitches.kw, kva: own.kva ?? viaSwitches.kva, amps: own.amps ?? viaSwitches.amps };
  const coolingDown = run.timeline.coolDown !== null;
  addSample(run.profile, { at: poll.at, onLoad, coolingDown, draw }, unbroken);
  if (coolingDown) return;
  if (onLoad !== false) addTo(run.load, (run.carrying = draw));
  // The first poll may have caught the engine still gathering speed.
  if (!unbroken) return;
  const { volts = null, hertz = null } = poll.plant.sources.find(({ id }) => id === source.id) ?? {};
  const engine = (role: 'coolant' | 'oilPressure' | 'battery') =>
    witness.hasEngine ? measure(poll, `engine.${role}`) : null;
  addTo(run.readings, {
    volts,
    hertz,
    coolantCelsius: engine('coolant'),
    oilKpa: engine('oilPressure'),
    batteryVolts: engine('battery'),
  });
}

/** When this controller saw the engine stop, if it just did. A switch sees only that the voltage has gone. */
function stopOf(run: RunWatch, member: Member, { poll, afterGap }: Sight, source: SourceWatch): Span | null {
  if (shows(source.active, false, poll)) {
    const { since } = source.active;
    const mayResume = member.hasEngine && !member.hadPower && run.shutdowns.length === 0;
    const longGone = afterGap && poll.at - run.lastSeenAt > LET_DOWN_MS + PAUSE_MS;
    return mayResume && !longGone && poll.at - since.latest < PAUSE_MS ? null : since;
  }
  if (!member.hadPower) return null;
  if (!member.hasEngine) return shows(source.live, false, poll) ? source.live.since : null;
  return source.engine === 'starting' ? { earliest: source.powerGood.since.earliest, latest: poll.at } : null;
}

function follow(scene: Scene, run: RunWatch, member: Member, sight: Sight, source: SourceWatch): void {
  const { witness, poll } = sight;
  noteSteps(run, member, sight, source);
  noteLoad(run, member, sight, source);
  sample(scene.watch, run, sight, source);
  if (member.hasEngine) {
    run.atEnd = { fuelPercent: measure(poll, 'engine.fuelLevel'), runHours: measure(poll, 'engine.runHours') };
    if (!source.powerGood.value) run.shutdowns = [...new Set([...run.shutdowns, ...shutdownsOf(poll)])];
  }
  const stopped = stopOf(run, member, sight, source);
  if (!stopped) {
    if (shows(source.active, true, poll)) run.lastSeenAt = askedAtOf(poll);
    return;
  }
  const othersWatch = viewsOf(scene.watch, run).some((view) => view.witness !== witness && !view.witness.silent);
  if (!member.hasEngine && othersWatch) {
    member.done = true;
    source.spentAt = poll.at;
    source.stoppedAfter = stopped.earliest;
    return;
  }
  run.ending = endingOf(run, sight);
  closeRun(scene, run, stopped, stopped.latest);
}

/** `restarted` says that the controller's count of starts rose during a gap. */
export function followEngine(scene: Scene, sight: Sight, source: SourceWatch, restarted: boolean): void {
  const { watch } = scene;
  const { witness, poll } = sight;
  let run = runOf(watch, witness.id, source.id);
  const poweredAt = run?.timeline.powerGood?.latest ?? Infinity;
  if (
    run &&
    restarted &&
    source.active.value &&
    run.lastSeenAt <= witness.lastAt &&
    run.lastSeenAt - poweredAt > COUNTED_MS
  ) {
    closeRun(scene, run, { earliest: run.lastSeenAt, latest: poll.at }, poll.at);
    run = undefined;
  }
  if (!run && isStarting(sight, source)) run = enterRun(scene, sight, source);
  const member = run && memberOf(run, witness.id, source.id);
  if (run && member) follow(scene, run, member, sight, source);
  if (!shows(source.active, false, poll) || runOf(watch, witness.id, source.id)) return;
  noteRest(sight, source);
  noteQuiet(sight, source);
  if (watch.runs.length > 0) learnApart(watch, sight, source);
}
