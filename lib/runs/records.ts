// From what detection remembers to what the API gives.
import type { Gap, Outage, Run, Transfer } from '../api/runs';
import { loadsInUse, outageOf } from './feeders';
import { toLoadInterval } from './load-profile';
import { runOf } from './pairing';
import { reasonOf } from './poll';
import { iso, longer, secondsBetween, secondsSoFar, toMoment, toSeconds, toSpreads, toStep, type Span } from './ranges';
import type { GapSpan, Move, OutageWatch, RunWatch, SiteWatch } from './types';
import { secondsOf, witnessOf, type Sight } from './witness';

const toGap = ({ deviceId, from, to }: GapSpan): Gap => ({
  deviceId,
  from: iso(from),
  to: to === null ? null : iso(to),
});

function commonOf({ site }: SiteWatch, { id, startedAt, endedAt, devices, gaps }: RunWatch | OutageWatch) {
  const times = { startedAt: iso(startedAt), endedAt: endedAt === null ? null : iso(endedAt) };
  return { id, ...site, ...times, devices: [...devices], gaps: gaps.map(toGap) };
}

function stepsOf<Name extends string>(timeline: Record<Name, Span | null>) {
  const steps = {} as Record<Name, ReturnType<typeof toStep>>;
  for (const name in timeline) steps[name] = toStep(timeline[name]);
  return steps;
}

export function toOutage(watch: SiteWatch, outage: OutageWatch): Outage {
  const { source, timeline, losses, lastSeenAt } = outage;
  const loads = outage.loads.filter(({ deviceId }) => !witnessOf(watch, deviceId)?.behindSwitch);
  const darks = loadsInUse(loads)
    // One that has stayed lit on the lost utility is on another feeder, or has yet to notice.
    .filter(({ first, away }) => away || first.until !== null)
    .map(({ first, untouched }) => (untouched ? toSeconds(0, 0) : secondsOf(first)));
  return {
    ...commonOf(watch, outage),
    source,
    startKnown: timeline.utilityLost.earliest !== null,
    open: watch.outages.includes(outage),
    timeline: { ...stepsOf(timeline), utilityLost: toMoment(timeline.utilityLost) },
    losses,
    seconds: secondsSoFar(timeline.utilityLost, timeline.utilityBack, lastSeenAt),
    darkSeconds: darks.length > 0 ? darks.reduce(longer) : toSeconds(0, null),
    darkAgain: loads.flatMap(({ deviceId, later }) =>
      later.map((spell) => ({
        deviceId,
        from: toMoment({ earliest: spell.after, latest: spell.seenFrom ?? lastSeenAt }),
        seconds: secondsOf(spell),
      })),
    ),
    load: toSpreads(outage.load),
    runIds: [...outage.runIds],
  };
}

export function toRun(watch: SiteWatch, run: RunWatch): Run {
  const { members, timeline, lastSeenAt, cause, outageId, darkSeconds, restedSeconds, atStart, atEnd } = run;
  const [{ deviceId, source }] = members;
  const { started, cranking, powerGood, coolDown, stopped } = timeline;
  const poweredUntil = run.profile.at(-1)?.to ?? run.startedAt;
  return {
    ...commonOf(watch, run),
    ...{ deviceId, source, cause, outageId, darkSeconds, restedSeconds, atStart, atEnd },
    deviceName: run.devices.find(({ id }) => id === deviceId)?.name ?? '',
    startKnown: started.earliest !== null,
    timeline: { ...stepsOf(timeline), started: toMoment(started) },
    seconds: secondsSoFar(started, stopped, lastSeenAt),
    runningSeconds:
      powerGood &&
      secondsSoFar(powerGood, coolDown ?? (stopped && { ...stopped, earliest: poweredUntil }), poweredUntil),
    crankToPowerSeconds: cranking && powerGood && secondsBetween(cranking, powerGood),
    lowestCrankingVolts: run.lowestCrankingVolts,
    readings: toSpreads(run.readings),
    load: toSpreads(run.load),
    ending: run.ending,
    shutdowns: run.shutdowns,
    profile: run.profile.map(toLoadInterval),
  };
}

export function toTransfer(watch: SiteWatch, id: string, { witness, poll }: Sight, move: Move): Transfer {
  const { from, to, poweredAt, darkSeconds } = move;
  const run = runOf(watch, witness.id, to.id) ?? runOf(watch, witness.id, from.id);
  const outage = outageOf(watch, witness, from.id) ?? outageOf(watch, witness, to.id);
  // Some switches report no position on the way, and one that joins its sources leaves after it arrives.
  const left = from.onLoad.value ? { earliest: from.onLoad.seenAt, latest: poll.at } : from.onLoad.since;
  const arrived = to.onLoad.since.earliest === null ? { ...left, latest: poll.at } : to.onLoad.since;
  const { lastGap } = witness;
  return {
    id,
    ...watch.site,
    startedAt: iso(Math.min(left.latest, arrived.latest)),
    endedAt: iso(poll.at),
    devices: [{ id: witness.id, name: witness.name }],
    gaps: lastGap && lastGap.from >= poweredAt ? [toGap(lastGap)] : [],
    deviceId: witness.id,
    deviceName: witness.name,
    from: from.id,
    to: to.id,
    cause:
      poll.plant.mode === 'manual' ? 'manual' : outage ? 'outage' : (reasonOf(poll.plant) ?? run?.cause ?? 'unknown'),
    outageId: outage?.id ?? null,
    runId: run?.id ?? null,
    timeline: { left: toMoment(left), arrived: toMoment(arrived) },
    darkSeconds,
  };
}
