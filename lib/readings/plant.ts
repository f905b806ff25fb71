// From a model's own points to the picture that every model shares.
import type { Plant } from '../api/state';
import { MODES, type Mode, type Role, type SourceId } from '../profiles/roles';
import type { Condition, SourceSpec } from '../profiles/types';
import { allOf, anyOf, keysOf } from './conditions';
import { layoutOf, perProfile } from './layout';
import type { Readings } from './types';

type Source = Plant['sources'][number];
type Meter = SourceId | 'load';

const PHASES = ['l1', 'l2', 'l3'] as const;

/** Where each meter's points are. Putting their roles together at every poll would cost more than the rest. */
const metersOf = perProfile((profile) => {
  const indexOf = (role: Role) => layoutOf(profile).indexOfRole.get(role);
  const drawOf = (meter: Meter) => ({
    kw: indexOf(`${meter}.power.active`),
    kva: indexOf(`${meter}.power.apparent`),
    amps: PHASES.map((phase) => indexOf(`${meter}.current.${phase}`)),
  });
  const sources = profile.sources.map(({ id }) => ({
    ...drawOf(id),
    volts: indexOf(`${id}.voltage.l1l2`) ?? indexOf(`${id}.voltage.l1n`),
    hertz: indexOf(`${id}.frequency`),
  }));
  return { sources, load: drawOf('load') };
});

/** The points that anything but a measurement rests on. */
const decidersOf = perProfile((profile) => {
  const conditions = [
    ...Object.values(profile.modes),
    ...[...profile.engine, ...profile.steps].map(({ when }) => when),
    ...profile.sources.flatMap((spec) => [spec.live, spec.onLoad, spec.knownWhen, spec.onLoadKnownWhen]),
  ];
  const keys = new Set(conditions.flatMap((condition) => (condition ? keysOf(condition) : [])));
  return profile.points.map(({ key }) => keys.has(key));
});

function goodNumber(readings: Readings, index: number | undefined): number | null {
  if (index === undefined || readings.qualityAt(index) !== 'good') return null;
  const value = readings.valueAt(index);
  return typeof value === 'number' ? value : null;
}

function modeOf(readings: Readings): Mode {
  let found: Mode = 'unknown';
  for (const mode of MODES) {
    const condition = mode === 'unknown' ? undefined : readings.profile.modes[mode];
    const holds = condition ? readings.holds(condition) : false;
    if (holds === null || (holds && found !== 'unknown')) return 'unknown';
    if (holds) found = mode;
  }
  return found;
}

/** None if an earlier rule cannot be told, since that one might have won. */
function firstThatHolds<Rule extends { when: Condition }>(readings: Readings, rules: readonly Rule[]) {
  for (const rule of rules) {
    const holds = readings.holds(rule.when);
    if (holds !== false) return holds ? rule : undefined;
  }
  return undefined;
}

function sourceOf(readings: Readings, spec: SourceSpec, position: number): Source {
  const { id, kind, label, live, onLoad } = spec;
  const met = (condition?: Condition) => !condition || readings.holds(condition) === true;
  const known = met(spec.knownWhen);
  const meter = metersOf(readings.profile).sources[position];
  return {
    id,
    kind,
    label,
    live: known && live ? readings.holds(live) : null,
    onLoad: known && met(spec.onLoadKnownWhen) && onLoad ? readings.holds(onLoad) : null,
    volts: goodNumber(readings, meter?.volts),
    hertz: goodNumber(readings, meter?.hertz),
  };
}

function sourcesOf(readings: Readings): Source[] {
  const sources = readings.profile.sources.map((spec, position) => sourceOf(readings, spec, position));
  const contradictory = !readings.profile.parallels && sources.filter(({ onLoad }) => onLoad).length > 1;
  return contradictory ? sources.map((source) => ({ ...source, onLoad: null })) : sources;
}

/** The current of the busiest phase. A phase that the system does not have is left out. */
function ampsOf(readings: Readings, phases: readonly (number | undefined)[]): number | null {
  let highest: number | null = null;
  for (const index of phases) {
    if (index === undefined || readings.qualityAt(index) === 'unavailable') continue;
    const amps = goodNumber(readings, index);
    if (amps === null) return null;
    highest = Math.max(highest ?? amps, amps);
  }
  return highest;
}

function loadOf(readings: Readings, sources: readonly Source[]): Plant['load'] {
  const specs = readings.profile.sources;
  // A controller that sees no switch cannot know what else feeds the load.
  const seesSwitch = specs.length > 0 && specs.every(({ onLoad }) => onLoad !== null);
  const feeding = sources.filter(({ onLoad }) => onLoad);
  // With no meter of its own, the load takes what its only source gives.
  const { load, sources: meters } = metersOf(readings.profile);
  const standIn = (feeding.length === 1 && meters[sources.findIndex(({ onLoad }) => onLoad)]) || load;
  return {
    live: seesSwitch ? anyOf(sources.map(({ live, onLoad }) => allOf([live, onLoad]))) : null,
    kw: goodNumber(readings, load.kw ?? standIn.kw),
    kva: goodNumber(readings, load.kva ?? standIn.kva),
    amps: ampsOf(readings, (load.amps[0] === undefined ? standIn : load).amps),
  };
}

function stepOf(readings: Readings): Plant['step'] {
  const rule = firstThatHolds(readings, readings.profile.steps);
  if (!rule) return null;
  const timer = rule.timer === undefined ? undefined : layoutOf(readings.profile).indexOfKey.get(rule.timer);
  return { name: rule.step, secondsLeft: goodNumber(readings, timer) };
}

export function plantOf(readings: Readings): Plant {
  const sources = sourcesOf(readings);
  return {
    mode: modeOf(readings),
    sources,
    load: loadOf(readings, sources),
    engine: firstThatHolds(readings, readings.profile.engine)?.state ?? 'unknown',
    step: stepOf(readings),
  };
}

function remeasured({ mode, sources: before, engine, step }: Plant, readings: Readings): Plant {
  const meters = metersOf(readings.profile).sources;
  const sources = before.map(({ id, kind, label, live, onLoad }, position) => {
    const meter = meters[position];
    return {
      id,
      kind,
      label,
      live,
      onLoad,
      volts: goodNumber(readings, meter?.volts),
      hertz: goodNumber(readings, meter?.hertz),
    };
  });
  return { mode, sources, load: loadOf(readings, sources), engine, step: step && stepOf(readings) };
}

/** As `plantOf`, given the plant from before these points changed. If it is still true, it is the answer. */
export function plantAfter(before: Plant, readings: Readings, changed: readonly number[]): Plant {
  if (changed.length === 0) return before;
  const decides = decidersOf(readings.profile);
  const plant = changed.some((index) => decides[index]) ? plantOf(readings) : remeasured(before, readings);
  return isSamePlant(plant, before) ? before : plant;
}

function hasSameFields<Part extends object>(one: Part | null, other: Part | null | undefined): boolean {
  if (!one || !other) return one === other;
  for (const field in one) if (one[field] !== other[field]) return false;
  return true;
}

const isSamePlant = (one: Plant, other: Plant) =>
  one.mode === other.mode &&
  one.engine === other.engine &&
  one.sources.length === other.sources.length &&
  one.sources.every((source, position) => hasSameFields(source, other.sources[position])) &&
  hasSameFields(one.load, other.load) &&
  hasSameFields(one.step, other.step);

/** They differ in their measurements and timers at most. */
export const hasSameStanding = (one: Plant, other: Plant) =>
  one.mode === other.mode &&
  one.engine === other.engine &&
  one.step?.name === other.step?.name &&
  one.load.live === other.load.live &&
  one.sources.length === other.sources.length &&
  one.sources.every(({ id, live, onLoad }, position) => {
    const twin = other.sources[position];
    return id === twin?.id && live === twin.live && onLoad === twin.onLoad;
  });

const hasSameBlanks = <Part extends object>(one: Part | null, other: Part | null | undefined) => {
  for (const field in one) if ((one[field] === null) !== (other?.[field] === null)) return false;
  return true;
};

/** As `hasSameStanding`, and no number has become known or unknown. */
export const differsOnlyInNumbers = (one: Plant, other: Plant) =>
  hasSameStanding(one, other) &&
  one.sources.every((source, position) => hasSameBlanks(source, other.sources[position])) &&
  hasSameBlanks(one.load, other.load) &&
  hasSameBlanks(one.step, other.step);
