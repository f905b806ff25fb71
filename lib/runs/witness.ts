// What one controller has shown, and since when.
import { allOf } from '../readings/conditions';
import { askedAtOf, drawOf, engineOf, measure, NO_DRAW, type Poll, type Source } from './poll';
import { toSeconds } from './ranges';
import type { DarkSpell, Move, Signal, SiteWatch, SourceWatch, Witness } from './types';

/** No engine starts and stops, and no load is moved and dropped, within a gap as short as this. */
const HARMLESS_GAP_MS = 5000;

/** One answered poll of one controller. */
export interface Sight {
  witness: Witness;
  poll: Poll;
  /** It follows a gap in which things may have come and gone. */
  afterGap: boolean;
}

const newSignal = (at: number): Signal => ({ value: null, seenAt: null, since: { earliest: null, latest: at } });

const newSource = ({ id, kind }: Source, at: number): SourceWatch => ({
  id,
  kind,
  live: newSignal(at),
  onLoad: newSignal(at),
  feeds: newSignal(at),
  active: newSignal(at),
  cranking: newSignal(at),
  powerGood: newSignal(at),
  cooling: newSignal(at),
  engine: 'unknown',
  draw: NO_DRAW,
  restingSince: null,
  stoppedAfter: null,
  spentAt: null,
  atRest: { coolantCelsius: null, batteryVolts: null, fuelPercent: null, runHours: null },
});

export const newWitness = ({ device, plant, readings, at }: Poll): Witness => ({
  id: device.id,
  name: device.name,
  hasEngine: device.kind !== 'switch',
  seesLoad: readings.profile.sources.every(({ onLoad }) => onLoad !== null),
  behindSwitch: false,
  sources: plant.sources.map((source) => newSource(source, at)),
  lastAt: at,
  dueBy: at,
  silent: false,
  lastGap: null,
  starts: null,
  calling: newSignal(at),
  lastCall: null,
  poweredAt: null,
  fedBy: null,
  dark: null,
});

export const witnessOf = ({ witnesses }: SiteWatch, deviceId: string) => witnesses.find(({ id }) => id === deviceId);

export const sourceOf = (witness: Witness | undefined, id: string) => witness?.sources.find((each) => each.id === id);

/** Whether this very poll brought the value. */
export const isNew = ({ since }: Signal, { at }: Poll) => since.latest === at;

/** Whether this very poll showed the value. */
export const shows = (signal: Signal, value: boolean, poll: Poll) =>
  signal.value === value && signal.seenAt === askedAtOf(poll);

export const isLongGap = ({ lastAt }: Witness, { at }: Poll) => at - lastAt > HARMLESS_GAP_MS;

function observe(signal: Signal, value: boolean | null, poll: Poll): boolean {
  if (value === null) return false;
  const changed = value !== signal.value;
  if (changed) signal.since = { earliest: signal.seenAt, latest: poll.at };
  signal.value = value;
  signal.seenAt = askedAtOf(poll);
  return changed;
}

function observeEngine({ witness, poll }: Sight, watch: SourceWatch, source: Source): boolean {
  const engine = (watch.engine = engineOf(poll.plant, source));
  if (engine === 'unknown') return false;
  const turning = engine === 'running' || engine === 'coolingDown';
  const cranking = poll.plant.step?.name === 'cranking';
  // An engine that has been told to stop is still turning for as long as it makes a voltage.
  const changes = [
    observe(watch.active, engine !== 'stopped' || source.live === true, poll),
    observe(watch.powerGood, allOf([turning, source.live]), poll),
    observe(watch.cooling, engine === 'coolingDown', poll),
    observe(watch.cranking, witness.hasEngine && cranking, poll),
  ];
  return changes.includes(true);
}

/** Takes a poll in, and tells whether anything but a measurement changed. */
export function takeIn(sight: Sight): boolean {
  const { witness, poll } = sight;
  const { sources, mode, step } = poll.plant;
  let changed = observe(witness.calling, mode === 'test' || step?.name === 'startDelay', poll);
  if (witness.calling.value) witness.lastCall = witness.calling.since;
  witness.sources.forEach((watch, index) => {
    const source = sources[index];
    if (!source) return;
    if (observe(watch.live, source.live, poll)) changed = true;
    if (observe(watch.onLoad, source.onLoad, poll)) changed = true;
    if (witness.seesLoad && observe(watch.feeds, allOf([source.live, source.onLoad]), poll)) changed = true;
    if (source.kind === 'generator' && observeEngine(sight, watch, source)) changed = true;
    watch.draw = source.kind === 'generator' && source.live ? drawOf(poll, source) : NO_DRAW;
  });
  return changed;
}

/** Keeps what the next run will want to know of the time before it. */
export function noteRest({ witness, poll }: Sight, source: SourceWatch): void {
  source.restingSince ??= poll.at;
  if (!witness.hasEngine) return;
  source.atRest = {
    coolantCelsius: measure(poll, 'engine.coolant'),
    batteryVolts: measure(poll, 'engine.battery'),
    fuelPercent: measure(poll, 'engine.fuelLevel'),
    runHours: measure(poll, 'engine.runHours'),
  };
}

export const newSpell = (after: number | null): DarkSpell => ({
  after,
  seenFrom: null,
  seenTo: null,
  broken: false,
  until: null,
});

export function seenDark(spell: DarkSpell, poll: Poll): void {
  if (spell.broken) return;
  spell.seenFrom ??= poll.at;
  spell.seenTo = askedAtOf(poll);
}

export const secondsOf = ({ after, seenFrom, seenTo, until }: DarkSpell) =>
  toSeconds((seenTo ?? 0) - (seenFrom ?? 0), after === null || until === null ? null : until - after);

/** The source that feeds the load in this poll. While two do, the load has not left the first. */
export function feederOf({ witness, poll }: Sight): SourceWatch | undefined {
  const feeding = witness.sources.filter(({ feeds }) => shows(feeds, true, poll));
  return feeding.find(({ id }) => id === witness.fedBy) ?? feeding[0];
}

/** Gives the move that this poll completes, if any. */
export function followLoad(sight: Sight): Move | null {
  const { witness, poll, afterGap } = sight;
  if (afterGap) witness.dark = null;
  if (poll.plant.load.live === false) seenDark((witness.dark ??= newSpell(witness.poweredAt)), poll);
  const to = feederOf(sight);
  if (!to) return null;
  const { fedBy, dark, poweredAt } = witness;
  witness.fedBy = to.id;
  witness.dark = null;
  witness.poweredAt = askedAtOf(poll);
  const from = fedBy === null || fedBy === to.id ? undefined : sourceOf(witness, fedBy);
  if (!from || poweredAt === null) return null;
  return { from, to, poweredAt, darkSeconds: secondsOf({ ...(dark ?? newSpell(poweredAt)), until: poll.at }) };
}
