// Finds one site's outages, runs and transfers in its polls.
import { closeOutage, closeSettledOutages, followUtilities } from './outage';
import { runOf, viewsOf } from './pairing';
import { measure, saysNothing, type Poll } from './poll';
import { longer } from './ranges';
import { toOutage, toRun, toTransfer } from './records';
import { closeRun, followEngine } from './run';
import type { GapSpan, Move, Records, Scene, SiteWatch, Witness } from './types';
import { followLoad, isLongGap, newWitness, sourceOf, takeIn, witnessOf, type Sight } from './witness';

/** Past this, a record's last gap with a device is stretched instead, so that a flapping link cannot bloat it. */
const MOST_GAPS = 200;

const siteOf = ({ siteId, siteName, timeZone, simulated }: Poll['device']) => ({
  siteId,
  siteName,
  timeZone,
  simulated,
});

export const newSiteWatch = (device: Poll['device']): SiteWatch => ({
  site: siteOf(device),
  witnesses: [],
  apart: [],
  outages: [],
  runs: [],
});

export const openRecordsOf = (watch: SiteWatch): Omit<Records, 'transfers'> => ({
  outages: watch.outages.map((outage) => toOutage(watch, outage)),
  runs: watch.runs.map((run) => toRun(watch, run)),
});

function addGap(gaps: GapSpan[], gap: GapSpan): void {
  const last = gaps.findLast(({ deviceId }) => deviceId === gap.deviceId);
  if (last && (last.to === null || last.to > gap.from || gaps.length >= MOST_GAPS)) last.to = gap.to;
  else gaps.push({ ...gap });
}

/** Puts a controller's latest gap on the open records that it touches. */
function showGap({ outages, runs }: SiteWatch, { id, lastGap }: Witness): void {
  if (!lastGap) return;
  for (const { devices, gaps, timeline } of [...outages, ...runs]) {
    const { earliest, latest } = 'started' in timeline ? timeline.started : timeline.utilityLost;
    const touches = lastGap.to === null || lastGap.to > (earliest ?? latest);
    if (touches && devices.some((device) => device.id === id)) addGap(gaps, lastGap);
  }
}

/** Nothing is known of a controller from its last answer on. */
export function fallSilent(watch: SiteWatch, witness: Witness): void {
  if (witness.silent) return;
  for (const run of watch.runs) {
    if (viewsOf(watch, run).find((view) => !view.witness.silent)?.witness !== witness) continue;
    run.unbroken = false;
    run.carrying = null;
  }
  witness.silent = true;
  witness.lastGap = { deviceId: witness.id, from: witness.lastAt, to: null };
  showGap(watch, witness);
}

/** For a device that was removed or moved. What only it could see ends here, with no known end. */
export function forget(scene: Scene, deviceId: string, at: number): void {
  const { watch } = scene;
  const witness = witnessOf(watch, deviceId);
  if (!witness) return;
  fallSilent(watch, witness);
  watch.witnesses = watch.witnesses.filter((other) => other !== witness);
  watch.apart = watch.apart.filter((pair) => !pair.includes(deviceId));
  for (const run of watch.runs) if (viewsOf(watch, run).length === 0) closeRun(scene, run, null, at);
  for (const outage of watch.outages) {
    const others = watch.witnesses.filter(({ id }) => !outage.elsewhere.includes(id));
    if (others.some((other) => sourceOf(other, outage.source)?.live.seenAt)) continue;
    outage.endedAt ??= at;
    closeOutage(scene, outage);
  }
  if (watch.witnesses.every(({ hasEngine }) => hasEngine))
    for (const other of watch.witnesses) other.behindSwitch = false;
}

function witnessFor(scene: Scene, poll: Poll): Witness {
  const { device, plant, at } = poll;
  const known = witnessOf(scene.watch, device.id);
  const isSame =
    known?.hasEngine === (device.kind !== 'switch') &&
    known.sources.length === plant.sources.length &&
    known.sources.every(({ id }, index) => id === plant.sources[index]?.id);
  if (isSame) return known;
  forget(scene, device.id, at);
  const witness = newWitness(poll);
  scene.watch.witnesses.push(witness);
  return witness;
}

function recordMove({ watch, finished, newId }: Scene, sight: Sight, move: Move): void {
  const { witness } = sight;
  if (witness.behindSwitch) return;
  finished.transfers.push(toTransfer(watch, newId(), sight, move));
  const run = runOf(watch, witness.id, move.to.id);
  if (run) run.darkSeconds = run.darkSeconds ? longer(run.darkSeconds, move.darkSeconds) : move.darkSeconds;
}

/** Tells whether anything but a measurement changed. */
export function takePoll(scene: Scene, poll: Poll): boolean {
  const { watch } = scene;
  const { device, contact, at } = poll;
  if (saysNothing(poll.plant)) {
    const known = witnessOf(watch, device.id);
    if (!known || known.silent) return false;
    fallSilent(watch, known);
    return true;
  }
  const witness = witnessFor(scene, poll);
  watch.site = siteOf(device);
  witness.name = device.name;
  // A clock that was set back is a gap too.
  if (at > witness.dueBy || at < witness.lastAt) fallSilent(watch, witness);
  const wasSilent = witness.silent;
  if (wasSilent && witness.lastGap) {
    witness.lastGap.to = Math.max(at, witness.lastAt);
    showGap(watch, witness);
  }
  witness.silent = false;

  const sight = { witness, poll, afterGap: wasSilent && isLongGap(witness, poll) };
  const starts = measure(poll, 'engine.starts');
  const counted = starts !== null && witness.starts !== null;
  const changed = takeIn(sight) || wasSilent;
  for (const source of witness.sources) {
    if (source.kind !== 'generator') continue;
    if (sight.afterGap && !(counted && starts === witness.starts)) source.restingSince = null;
    followEngine(scene, sight, source, sight.afterGap && counted && starts !== witness.starts);
  }
  followUtilities(scene, sight);
  const move = followLoad(sight);
  if (move) recordMove(scene, sight, move);
  if (changed) for (const each of watch.witnesses) showGap(watch, each);
  closeSettledOutages(scene, at);

  witness.starts = starts;
  witness.lastAt = at;
  witness.dueBy = at + 3 * Math.max(device.pollIntervalMs, contact.achievedIntervalMs ?? 0) + device.timeoutMs + 1000;
  return changed;
}
