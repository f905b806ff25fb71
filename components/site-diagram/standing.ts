// How each load stands, and what that comes to for the site.
import type { messages } from '@/lib/messages';
import { cannotFeed, type Circuit, isFeeding, isLostUtility } from '../one-line/circuit';
import type { Tone } from '../one-line/situation';
import type { Consumer, Group, Source } from './network';
import { type ConductorState, ownView, type Supply, UNKNOWN, type Witnesses, witnessOf } from './sightings';

/** All that is known of a site just now. */
export interface Scene extends Group {
  witnesses: Witnesses;
  conductors: ReadonlyMap<string, ConductorState>;
}

export const supplyOn = ({ conductors }: Scene, conductor: string): Supply => conductors.get(conductor) ?? UNKNOWN;

/** A generator is told by its own controller, and any other source by the switches that it feeds. */
export const supplyFrom = (scene: Scene, source: Source): Supply =>
  source.deviceId ? (ownView(scene.witnesses, source) ?? UNKNOWN) : supplyOn(scene, source.output);

const sourcesOn = ({ sources }: Scene, conductor: string) => sources.filter(({ output }) => output === conductor);
const switchBehind = ({ consumers }: Scene, conductor: string) =>
  consumers.find(({ deviceId, output }) => deviceId && output === conductor);

function canHaveUtility(scene: Scene, conductor: string): boolean {
  const reached = new Set([conductor]);
  for (const each of reached) for (const input of switchBehind(scene, each)?.inputs ?? []) reached.add(input);
  return scene.sources.some(({ kind, output }) => kind === 'utility' && reached.has(output));
}

/** The sources that a conductor is connected to, through closed switches. None if that cannot be told. */
function originsOf(scene: Scene, conductor: string): Source[] {
  const gear = switchBehind(scene, conductor);
  if (!gear) return sourcesOn(scene, conductor);
  const feeders = witnessOf(scene.witnesses, gear)?.circuit.feeders ?? [];
  const origins = gear.inputs
    .filter((_, side) => feeders[side] && isFeeding(feeders[side]))
    .map((input) => originsOf(scene, input));
  return origins.some(({ length }) => length === 0) ? [] : origins.flat();
}

interface Standing {
  name: keyof typeof messages.topology.standing;
  tone: Tone;
}

/** For a load that hangs straight on generators, for which having no power from them is no fault. */
function standingOfIdle(scene: Scene, conductor: string): Standing {
  const views = sourcesOn(scene, conductor).map((source) => ownView(scene.witnesses, source));
  const isDead = supplyOn(scene, conductor).power === 'dead';
  if (isDead || views.every((view) => view && cannotFeed(view))) return { name: 'offGenerator', tone: 'neutral' };
  const isRunning = views.some((view) => view?.power === 'live');
  return { name: isRunning ? 'generatorRunning' : 'unknown', tone: isRunning ? 'neutral' : 'unknown' };
}

export function standingOf(scene: Scene, { deviceId, output }: Consumer): Standing {
  const { power, unfit } = supplyOn(scene, output);
  if (!deviceId && power !== 'live') return standingOfIdle(scene, output);
  if (power === 'dead') return { name: 'dark', tone: 'critical' };
  if (power === 'unknown') return { name: 'unknown', tone: 'unknown' };
  if (unfit) return { name: 'poor', tone: 'critical' };

  const origins = originsOf(scene, output);
  const [first] = origins;
  if (!first) return { name: 'powered', tone: 'unknown' };
  if (origins.some(({ kind }) => kind !== first.kind)) return { name: 'parallel', tone: 'abnormal' };
  if (first.kind === 'generator')
    return { name: 'onGenerator', tone: canHaveUtility(scene, output) ? 'abnormal' : 'normal' };
  return first.isSecond ? { name: 'onUtility2', tone: 'abnormal' } : { name: 'onUtility', tone: 'normal' };
}

type Demand = Pick<Circuit['load'], 'kw' | 'kva' | 'amps'>;
const NO_DEMAND: Demand = { kw: null, kva: null, amps: null };

/** A meter that also counts what goes on to other switches does not tell this load's share. */
export function demandOf(scene: Scene, consumer: Consumer): Demand {
  const isShared = scene.consumers.some((other) => other !== consumer && other.inputs.includes(consumer.output));
  if (isShared || supplyOn(scene, consumer.output).power === 'unknown') return NO_DEMAND;
  if (consumer.deviceId) return witnessOf(scene.witnesses, consumer)?.circuit.load ?? NO_DEMAND;
  const meters = sourcesOn(scene, consumer.output).map((source) => {
    const view = ownView(scene.witnesses, source);
    return view && cannotFeed(view) ? 0 : generatorKw(scene, source);
  });
  // Currents and kVA add only as vectors.
  return { ...NO_DEMAND, kw: meters.reduce((sum, kw) => (sum === null || kw === null ? null : sum + kw), 0) };
}

/** Null unless it is the only source that its controller sees on load. */
export function generatorKw({ witnesses }: Scene, source: Source): number | null {
  const circuit = witnessOf(witnesses, source)?.circuit;
  const [feeding, other] = circuit?.feeders.filter(isFeeding) ?? [];
  return circuit && feeding?.kind === 'generator' && !other ? circuit.load.kw : null;
}

const WORST_FIRST: readonly Tone[] = ['critical', 'abnormal', 'unknown', 'neutral', 'normal'];
const rankOf = ({ tone }: { tone: Tone }) => WORST_FIRST.indexOf(tone);

export function summaryOf(scene: Scene) {
  const loads = scene.consumers
    .filter(({ load }) => load)
    .map((consumer) => ({ consumer, ...standingOf(scene, consumer) }));
  loads.sort((a, b) => rankOf(a) - rankOf(b));
  const standings = [...new Set(loads.map(({ name }) => name))].map((name) => ({
    name,
    consumers: loads.filter((load) => load.name === name).map(({ consumer }) => consumer),
  }));
  const lostUtilities = scene.sources.filter((source) =>
    isLostUtility({ ...supplyFrom(scene, source), kind: source.kind }),
  );
  const disputes = [...scene.conductors].filter(([, { disputedBy }]) => disputedBy.length > 0);
  const offline = [...scene.witnesses.values()]
    .map(({ device }) => device)
    .filter(({ stale, status }) => !stale && status === 'offline');
  const tones = [
    loads[0]?.tone,
    lostUtilities.length > 0 && 'abnormal',
    offline.length + disputes.length > 0 && 'unknown',
  ];
  return {
    tone: WORST_FIRST.find((tone) => tones.includes(tone)) ?? 'unknown',
    standings,
    lostUtilities,
    offline,
    disputes,
  };
}
