// A site's controllers may be on different feeders. One that stays dead must not hide the outages of the others.
import type { SourceId } from '../profiles/roles';
import type { LoadWatch, OutageWatch, SiteWatch, SourceWatch, Witness } from './types';

/** Controllers on one feeder notice its loss within this time of each other, even in a brownout. */
const SAME_LOSS_MS = 60_000;

/** The open outage that a controller may be part of. */
export const outageOf = ({ outages }: SiteWatch, { id }: Witness, source: SourceId) =>
  outages.find((outage) => outage.source === source && !outage.elsewhere.includes(id));

/** The controllers that have an outage of this source already. */
export const takenBy = ({ outages }: SiteWatch, source: SourceId) =>
  outages.flatMap((outage) => (outage.source === source ? outage.lostBy : []));

/** Whether a controller that shows its utility dead must be on another feeder than this outage. */
export function isElsewhere(outage: OutageWatch, { id }: Witness, { live }: SourceWatch): boolean {
  const { timeline, startedAt, losses, lostBy } = outage;
  const startKnown = timeline.utilityLost.earliest !== null;
  const lastLiveAt = live.since.earliest;
  // It has never had the utility, and has none now that it is back.
  if (lastLiveAt === null) return startKnown && timeline.utilityBack !== null;
  if (lostBy.includes(id) || timeline.utilityBack || losses > 1) return false;
  return lastLiveAt >= startedAt + (startKnown ? SAME_LOSS_MS : 0);
}

export function leave(outage: OutageWatch, { id }: Witness): void {
  outage.elsewhere.push(id);
  outage.lostBy = outage.lostBy.filter((other) => other !== id);
  outage.loads = outage.loads.filter(({ deviceId }) => deviceId !== id);
  outage.devices = outage.devices.filter((device) => device.id !== id);
  outage.gaps = outage.gaps.filter(({ deviceId }) => deviceId !== id);
}

/** A controller that shows the loss is part of this outage, and of no other of its source. */
export function join({ outages }: SiteWatch, outage: OutageWatch, witness: Witness): void {
  if (outage.lostBy.includes(witness.id)) return;
  outage.lostBy.push(witness.id);
  for (const other of outages) {
    if (other !== outage && other.source === outage.source && !other.elsewhere.includes(witness.id))
      leave(other, witness);
  }
}

/** A load that was never seen with power before the loss says nothing of the outage of those that were. */
export function loadsInUse(loads: LoadWatch[]): LoadWatch[] {
  const seenLit = loads.filter(({ first }) => first.after !== null);
  return seenLit.length > 0 ? seenLit : loads;
}
