// What each controller sees of each conductor, and what may be said of one that several see.
import type { DeviceSummary } from '@/lib/api/fleet';
import type { Live } from '../live/pushed';
import { cannotFeed, type Circuit, type Feeder, isFeeding, type Power, traceCircuit } from '../one-line/circuit';
import type { Group, Source } from './network';

export type SiteDevice = Live<DeviceSummary>;

export interface Witness {
  device: SiteDevice;
  circuit: Circuit;
}
/** By device id. */
export type Witnesses = ReadonlyMap<string, Witness>;

export type Supply = Pick<Feeder, 'power' | 'unfit' | 'volts' | 'hertz'>;
export const UNKNOWN: Supply = { power: 'unknown', unfit: false, volts: null, hertz: null };

type Sighting = Supply & { deviceIds: string[] };

export const witnessesOf = (devices: readonly SiteDevice[]): Witnesses =>
  new Map(
    devices.map((device) => {
      const isSilent = device.stale || device.status !== 'online';
      return [device.id, { device, circuit: traceCircuit(device, device.kind, isSilent) }];
    }),
  );

export const witnessOf = (witnesses: Witnesses, { deviceId }: { deviceId?: string }) => witnesses.get(deviceId ?? '');

/** A generator as its own controller sees it. */
export const ownView = (witnesses: Witnesses, source: Source) =>
  witnessOf(witnesses, source)?.circuit.feeders.find(({ kind }) => kind === 'generator');

function sightingsOfGenerators(sources: Source[], witnesses: Witnesses, feedsSwitch: boolean): Sighting[] {
  const views = sources.map((source) => ({
    ...(ownView(witnesses, source) ?? { ...UNKNOWN, contact: 'unknown' as const }),
    deviceIds: source.deviceId ? [source.deviceId] : [],
  }));
  if (!sources.some(({ hasBreaker }) => hasBreaker)) return views;
  // Open breakers say nothing of a building that may be on a utility which no controller sees.
  if (!feedsSwitch || !views.every(cannotFeed)) return views.filter(isFeeding);
  return [{ ...UNKNOWN, power: 'dead', deviceIds: views.flatMap(({ deviceIds }) => deviceIds) }];
}

/** By conductor. Only what is definite is a sighting, and those nearest to the source come first. */
export function sightingsOf(groups: readonly Group[], witnesses: Witnesses): Map<string, Sighting[]> {
  const all = new Map<string, Sighting[]>();
  const add = (conductor: string, seen: Sighting[]) =>
    all.set(conductor, [...(all.get(conductor) ?? []), ...seen.filter(({ power }) => power !== 'unknown')]);
  for (const { sources, consumers } of groups) {
    for (const conductor of new Set(sources.map(({ output }) => output))) {
      const feedsSwitch = consumers.some(({ deviceId, inputs }) => deviceId && inputs.includes(conductor));
      const feeding = sources.filter(({ output }) => output === conductor);
      add(conductor, sightingsOfGenerators(feeding, witnesses, feedsSwitch));
    }
    for (const consumer of consumers) {
      const witness = witnessOf(witnesses, consumer);
      if (!witness) continue;
      const { feeders, load } = witness.circuit;
      const deviceIds = [witness.device.id];
      consumer.inputs.forEach((conductor, side) => add(conductor, [{ ...(feeders[side] ?? UNKNOWN), deviceIds }]));
      add(consumer.output, [
        { ...UNKNOWN, power: load.power, unfit: feeders.find(isFeeding)?.unfit ?? false, deviceIds },
      ]);
    }
  }
  return all;
}

/** What a conductor's controllers last agreed on. It is forgotten once they have differed for too long. */
interface Accord {
  agreed: Power;
  disputedSinceMs: number | null;
}
/** By conductor. */
export type Accords = ReadonlyMap<string, Accord>;

/** In a brown-out, a controller without a voltmeter calls dead what another measures as too low. That is no dispute. */
function powersOf(sightings: readonly Sighting[]) {
  const isWeak = sightings.some(({ unfit }) => unfit);
  return new Set(sightings.map(({ power, volts }) => (isWeak && volts === null ? 'live' : power)));
}

export function nextAccords(
  before: Accords,
  sightings: ReadonlyMap<string, Sighting[]>,
  nowMs: number,
  graceMs: number,
): Accords {
  return new Map(
    [...sightings].map(([conductor, seen]): [string, Accord] => {
      const [agreed = 'unknown', other] = powersOf(seen);
      const earlier = before.get(conductor);
      if (!other) return [conductor, { agreed, disputedSinceMs: null }];
      const disputedSinceMs = earlier?.disputedSinceMs ?? nowMs;
      const isRecent = earlier && nowMs - disputedSinceMs < graceMs;
      return [conductor, { agreed: isRecent ? earlier.agreed : 'unknown', disputedSinceMs }];
    }),
  );
}

export type ConductorState = Supply & { disputedBy: string[] };

/**
 * Controllers are polled in turn, so one sees a change a moment before another. `formerly` is what they agreed on, while
 * that can explain their difference: whichever has left it has the newer reading.
 */
export function judge(sightings: readonly Sighting[], formerly: Power = 'unknown'): ConductorState {
  const powers = powersOf(sightings);
  if (powers.size > 1 && formerly === 'unknown') {
    return { ...UNKNOWN, disputedBy: [...new Set(sightings.flatMap(({ deviceIds }) => deviceIds))] };
  }
  const power = [...powers].find((each) => powers.size === 1 || each !== formerly) ?? 'unknown';
  const believed = sightings.filter((sighting) => sighting.power === power);
  const { volts, hertz } = believed.find((sighting) => sighting.volts !== null) ?? believed[0] ?? UNKNOWN;
  return { power, unfit: believed.some(({ unfit }) => unfit), volts, hertz, disputedBy: [] };
}
