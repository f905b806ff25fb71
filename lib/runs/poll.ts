// What one poll says, in the words that detection uses.
import type { Device } from '../api/fleet';
import type { Contact, Plant } from '../api/state';
import type { EngineState, Role } from '../profiles/roles';
import { layoutOf, perProfile } from '../readings/layout';
import type { Readings } from '../readings/types';
import type { Draw, Reason } from './types';

const KPA_PER_PSI = 6.895;

export interface Poll {
  device: Pick<
    Device,
    'id' | 'name' | 'kind' | 'siteId' | 'siteName' | 'timeZone' | 'simulated' | 'pollIntervalMs' | 'timeoutMs'
  >;
  contact: Pick<Contact, 'achievedIntervalMs'>;
  readings: Readings;
  plant: Plant;
  /** The readings were taken between these two. */
  askedAt?: number;
  at: number;
}

export type Source = Plant['sources'][number];

export const NO_DRAW: Draw = { kw: null, kva: null, amps: null };

export const askedAtOf = ({ askedAt, at }: Poll) => askedAt ?? at;

export const saysNothing = ({ mode, engine, sources }: Plant) =>
  mode === 'unknown' && engine === 'unknown' && sources.every(({ live }) => live === null);

/** A good reading only, with temperatures in °C and pressures in kPa. */
export function measure({ readings }: Poll, role: Role): number | null {
  const index = layoutOf(readings.profile).indexOfRole.get(role);
  if (index === undefined || readings.qualityAt(index) !== 'good') return null;
  const value = readings.valueAt(index);
  if (typeof value !== 'number') return null;
  const unit = readings.profile.points[index]?.unit;
  return unit === 'psi' ? value * KPA_PER_PSI : unit === '°F' ? (value - 32) / 1.8 : value;
}

/** A switch with two generators gives one state for both. */
export function engineOf({ engine, step, sources }: Plant, source: Source): EngineState {
  const alone = sources.every((other) => other === source || other.kind !== 'generator');
  if (alone && engine !== 'unknown') return engine;
  if (alone && step?.name === 'waitingForGenerator') return 'starting';
  if (source.live === null) return 'unknown';
  if (!source.live) return 'stopped';
  return step?.name === 'coolingDown' && source.onLoad === false ? 'coolingDown' : 'running';
}

/** What a source gives: by its own meter, or else by the load's while nothing else can feed that. */
export function drawOf(poll: Poll, source: Source): Draw {
  const { load, sources } = poll.plant;
  const alone = source.onLoad !== false && sources.every((other) => other === source || other.onLoad === false);
  const fallback = alone ? load : NO_DRAW;
  const phases = (['l1', 'l2', 'l3'] as const).flatMap((phase) => measure(poll, `${source.id}.current.${phase}`) ?? []);
  return {
    kw: measure(poll, `${source.id}.power.active`) ?? fallback.kw,
    kva: measure(poll, `${source.id}.power.apparent`) ?? fallback.kva,
    amps: phases.length > 0 ? Math.max(...phases) : fallback.amps,
  };
}

/** A measure that one of them lacks has no total. */
export function totalOf(draws: readonly Draw[]): Draw {
  if (draws.length === 0) return NO_DRAW;
  const sum = (key: keyof Draw) =>
    draws.reduce<number | null>((total, { [key]: part }) => (total === null || part === null ? null : total + part), 0);
  return { kw: sum('kw'), kva: sum('kva'), amps: sum('amps') };
}

export function reasonOf({ mode, step }: Plant): Reason | null {
  if (mode === 'manual' || mode === 'test') return mode;
  return step?.name === 'exercising' ? 'exercise' : null;
}

const shutdownBitsOf = perProfile(({ points }) =>
  points.flatMap((point, index) =>
    point.kind === 'bit' && point.alarm?.severity === 'shutdown' ? { index, label: point.label, ...point.alarm } : [],
  ),
);

/** A summary bit is named only where no alarm says more. */
export function shutdownsOf({ readings }: Poll): string[] {
  const raised = shutdownBitsOf(readings.profile).filter(
    ({ index, onlyWhen }) =>
      readings.qualityAt(index) === 'good' && readings.valueAt(index) && (!onlyWhen || readings.holds(onlyWhen)),
  );
  const specific = raised.filter(({ summarises }) => !summarises);
  return (specific.length > 0 ? specific : raised).map(({ label }) => label);
}
