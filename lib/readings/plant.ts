// From a model's own points to the picture that every model shares.
import type { Plant } from '../api/state';
import { MODES, type Mode, type Role, type SourceId } from '../profiles/roles';
import type { Condition, SourceSpec } from '../profiles/types';
import { allOf, anyOf } from './conditions';
import { layoutOf } from './layout';
import type { Readings } from './types';

type Source = Plant['sources'][number];
type Meter = SourceId | 'load';

const PHASES = ['l1', 'l2', 'l3'] as const;

const indexOfRole = ({ profile }: Readings, role: Role) => layoutOf(profile).indexOfRole.get(role);

function goodNumber(readings: Readings, index: number | undefined): number | null {
  if (index === undefined || readings.qualityAt(index) !== 'good') return null;
  const value = readings.valueAt(index);
  return typeof value === 'number' ? value : null;
}

const measured = (readings: Readings, role: Role) => goodNumber(readings, indexOfRole(readings, role));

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

function sourceOf(readings: Readings, spec: SourceSpec): Source {
  const { id, kind, label, live, onLoad } = spec;
  const met = (condition?: Condition) => !condition || readings.holds(condition) === true;
  const known = met(spec.knownWhen);
  const volts = indexOfRole(readings, `${id}.voltage.l1l2`) ?? indexOfRole(readings, `${id}.voltage.l1n`);
  return {
    id,
    kind,
    label,
    live: known && live ? readings.holds(live) : null,
    onLoad: known && met(spec.onLoadKnownWhen) && onLoad ? readings.holds(onLoad) : null,
    volts: goodNumber(readings, volts),
    hertz: measured(readings, `${id}.frequency`),
  };
}

function sourcesOf(readings: Readings): Source[] {
  const sources = readings.profile.sources.map((spec) => sourceOf(readings, spec));
  const contradictory = !readings.profile.parallels && sources.filter(({ onLoad }) => onLoad).length > 1;
  return contradictory ? sources.map((source) => ({ ...source, onLoad: null })) : sources;
}

/** The current of the busiest phase. A phase that the system does not have is left out. */
function ampsOf(readings: Readings, meter: Meter): number | null {
  let highest: number | null = null;
  for (const phase of PHASES) {
    const index = indexOfRole(readings, `${meter}.current.${phase}`);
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
  const onlySource = feeding.length === 1 ? feeding[0]?.id : undefined;
  const meterFor = (role: Role): Meter => (indexOfRole(readings, role) === undefined ? (onlySource ?? 'load') : 'load');
  return {
    live: seesSwitch ? anyOf(sources.map(({ live, onLoad }) => allOf([live, onLoad]))) : null,
    kw: measured(readings, `${meterFor('load.power.active')}.power.active`),
    kva: measured(readings, `${meterFor('load.power.apparent')}.power.apparent`),
    amps: ampsOf(readings, meterFor('load.current.l1')),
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
