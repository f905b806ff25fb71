// Follows a utility from its loss until the load is back on it, through every controller that sees it.
import type { SourceId } from '../profiles/roles';
import { isElsewhere, join, leave, loadsInUse, outageOf, takenBy } from './feeders';
import { noLoad } from './load-profile';
import { askedAtOf, totalOf } from './poll';
import { addTo, narrower, type Span } from './ranges';
import { toOutage } from './records';
import type { LoadWatch, OutageWatch, Scene, SiteWatch, SourceWatch, Witness } from './types';
import { feederOf, isNew, newSpell, seenDark, shows, sourceOf, witnessOf, type Sight } from './witness';

/** Controllers differ by this much in when they call a source live. */
const LAG_MS = 5000;
/** Only after this long is a controller that never saw the loss believed over one that did and fell silent. */
const OVERRULE_MS = 60_000;
/** A switch that fell silent this shortly before may have lost its own supply. */
const JUST_SILENT_MS = 600_000;
/** A load that has not gone back by now is being kept where it is. */
const RETURN_WITHIN_MS = 3_600_000;

/** Behind a switch, a generator's controller that has never shown the utility is probably not wired to it. */
function utilityOf(watch: SiteWatch, witness: Witness, id: SourceId): SourceWatch | undefined {
  const source = sourceOf(witness, id);
  if (!source || !witness.hasEngine || source.live.value || source.live.since.earliest !== null) return source;
  const alone = watch.witnesses.every((other) => other.hasEngine || !sourceOf(other, id));
  return alone && witness.lastAt - source.live.since.latest >= LAG_MS ? source : undefined;
}

const isStillLost = (watch: SiteWatch, outage: OutageWatch) =>
  watch.witnesses.some(
    (witness) =>
      !witness.silent &&
      !outage.elsewhere.includes(witness.id) &&
      utilityOf(watch, witness, outage.source)?.live.value === false,
  );

export function closeOutage({ watch, finished }: Scene, outage: OutageWatch): void {
  watch.outages = watch.outages.filter((other) => other !== outage);
  finished.outages.push(toOutage(watch, outage));
}

function enrol(outage: OutageWatch, witness: Witness): LoadWatch | undefined {
  const { id, name } = witness;
  if (!outage.devices.some((device) => device.id === id)) outage.devices.push({ id, name });
  if (!witness.seesLoad) return undefined;
  let load = outage.loads.find(({ deviceId }) => deviceId === id);
  if (!load) {
    load = { deviceId: id, first: newSpell(witness.poweredAt), untouched: false, later: [], away: true };
    outage.loads.push(load);
  }
  return load;
}

function open({ watch, newId }: Scene, finder: Witness, { id: source, live }: SourceWatch, at: number): OutageWatch {
  const outage: OutageWatch = {
    id: newId(),
    source,
    devices: [],
    gaps: [],
    startedAt: at,
    lastSeenAt: at,
    endedAt: null,
    timeline: {
      utilityLost: live.since,
      engineStarted: null,
      powerGood: null,
      transferred: null,
      utilityBack: null,
      retransferred: null,
      stopped: null,
    },
    losses: 1,
    lostBy: [],
    elsewhere: takenBy(watch, source).filter((id) => id !== finder.id),
    loads: [],
    load: noLoad(),
    runIds: [],
  };
  watch.outages.push(outage);
  for (const witness of watch.witnesses) {
    const present = !witness.silent || at - witness.lastAt < JUST_SILENT_MS;
    if (present && !outage.elsewhere.includes(witness.id) && utilityOf(watch, witness, source)) enrol(outage, witness);
  }
  return outage;
}

/** A switch that is silent cannot hold an outage open. */
const isReturned = (watch: SiteWatch, { timeline, loads }: OutageWatch) =>
  timeline.utilityBack !== null &&
  loadsInUse(loads).every(({ away, deviceId }) => !away || witnessOf(watch, deviceId)?.silent !== false);

function setBack(outage: OutageWatch, back: Span | null): void {
  outage.timeline.utilityBack = back;
  outage.endedAt = back?.latest ?? null;
}

function noteLoss(scene: Scene, sight: Sight, source: SourceWatch): void {
  const { witness, poll } = sight;
  let outage = outageOf(scene.watch, witness, source.id);
  const back = outage?.timeline.utilityBack;
  const again = isNew(source.live, poll);
  if (back && !again && poll.at - back.latest < LAG_MS) return;
  if (outage && isElsewhere(outage, witness, source)) {
    leave(outage, witness);
    return noteLoss(scene, sight, source);
  }
  if (outage && back && again && isReturned(scene.watch, outage)) {
    closeOutage(scene, outage);
    outage = undefined;
  }
  if (!outage) outage = open(scene, witness, source, poll.at);
  else if (back) {
    if (again) outage.losses++;
    setBack(outage, null);
  } else if (again && outage.losses === 1 && (source.live.since.earliest ?? Infinity) < outage.startedAt) {
    outage.timeline.utilityLost = narrower(outage.timeline.utilityLost, source.live.since);
  }
  join(scene.watch, outage, witness);
  outage.lastSeenAt = askedAtOf(poll);
}

function noteReturn(watch: SiteWatch, outage: OutageWatch, { poll }: Sight, { live }: SourceWatch): void {
  if (outage.timeline.utilityBack) return;
  if (isNew(live, poll) && live.since.earliest !== null) return setBack(outage, live.since);
  const contested = isStillLost(watch, outage);
  if (contested || poll.at - outage.lastSeenAt < OVERRULE_MS) return;
  setBack(outage, { earliest: outage.lastSeenAt, latest: poll.at });
}

function noteDark(outage: OutageWatch, load: LoadWatch, sight: Sight): void {
  const { witness, poll, afterGap } = sight;
  const { first, later } = load;
  const spell = [first, ...later].find(({ until }) => until === null);
  if (spell && (afterGap || spell.after === null)) spell.broken = true;
  if (poll.plant.load.live === false) {
    load.away = true;
    if (spell) seenDark(spell, poll);
    else if (!outage.timeline.utilityBack) {
      const next = newSpell(witness.poweredAt);
      seenDark(next, poll);
      later.push(next);
    }
  }
  const feeder = feederOf(sight);
  if (!feeder) return;
  const onLostSource = feeder.id === outage.source;
  if (spell === first && first.seenFrom === null && !afterGap && feeder.id === witness.fedBy) {
    // This switch has not noticed yet, or is on another feeder.
    if (onLostSource && !outage.timeline.utilityBack) {
      first.after = askedAtOf(poll);
      load.away = false;
      return;
    }
    load.untouched = !onLostSource;
  }
  if (spell) spell.until = poll.at;
  load.away = !onLostSource && !(load.untouched && feeder.kind === 'utility');

  if (witness.behindSwitch) return;
  if (!onLostSource && !load.untouched) outage.timeline.transferred ??= feeder.feeds.since;
  if (onLostSource && witness.fedBy !== feeder.id && witness.fedBy) outage.timeline.retransferred = feeder.feeds.since;
}

/** One sample of all that the other sources carry, at each poll of the first controller that answers. */
function sampleLoad(watch: SiteWatch, outage: OutageWatch, { witness, poll }: Sight): void {
  const runs = watch.runs.filter(({ id }) => outage.runIds.includes(id));
  if (runs.length === 0) {
    if (witness.fedBy !== outage.source && poll.plant.load.live) addTo(outage.load, poll.plant.load);
    return;
  }
  const draws = runs.flatMap(({ carrying }) => carrying ?? []);
  const sampler = watch.witnesses.find(({ id, silent }) => !silent && !outage.elsewhere.includes(id));
  if (sampler === witness) addTo(outage.load, totalOf(draws));
}

function adoptRuns({ runs }: SiteWatch, outage: OutageWatch): void {
  const { timeline, loads } = outage;
  // The loss of a spare utility calls for no engine.
  const isHarmless = loads.length > 0 && loads.every(({ away }) => !away);
  for (const run of runs) {
    const devices = run.devices.filter(({ id }) => !outage.elsewhere.includes(id));
    if (!outage.runIds.includes(run.id)) {
      if (timeline.utilityBack || isHarmless || devices.length === 0) continue;
      outage.runIds.push(run.id);
      timeline.stopped = null;
    }
    run.outageId ??= outage.id;
    for (const device of devices) {
      if (!outage.devices.some(({ id }) => id === device.id)) outage.devices.push(device);
    }
    if (run.timeline.started.latest < (timeline.utilityLost.earliest ?? -Infinity)) continue;
    if (run.cause === 'unknown') run.cause = 'outage';
    if (run.cause === 'outage' && run.outageId === outage.id) run.timeline.called = timeline.utilityLost;
    timeline.engineStarted ??= run.timeline.started;
    timeline.powerGood ??= run.timeline.powerGood;
  }
}

/** Call it before `followLoad`, while the witness still holds where the load was. */
export function followUtilities(scene: Scene, sight: Sight): void {
  const { watch } = scene;
  const { witness, poll } = sight;
  for (const source of witness.sources) {
    const isLost = source.kind === 'utility' && shows(source.live, false, poll);
    if (isLost && utilityOf(watch, witness, source.id)) noteLoss(scene, sight, source);
  }
  // Newest first, since an engine that starts now does so for the latest loss.
  for (const outage of watch.outages.toReversed()) {
    if (outage.elsewhere.includes(witness.id)) continue;
    const source = utilityOf(watch, witness, outage.source);
    if (source && shows(source.live, true, poll)) noteReturn(watch, outage, sight, source);
    const load = source && enrol(outage, witness);
    if (load) noteDark(outage, load, sight);
    adoptRuns(watch, outage);
    sampleLoad(watch, outage, sight);
  }
}

export function closeSettledOutages(scene: Scene, at: number): void {
  const { watch } = scene;
  for (const outage of watch.outages) {
    if (outage.endedAt === null) continue;
    const busy = watch.runs.some(({ id }) => outage.runIds.includes(id)) || isStillLost(watch, outage);
    if ((isReturned(watch, outage) && !busy) || at - outage.endedAt > RETURN_WITHIN_MS) closeOutage(scene, outage);
  }
}
