// Alarms that no controller has a bit for, told from the picture that every model shares. Null is "cannot tell".
import type { DerivedSetting } from '../api/alarms';
import type { Plant } from '../api/state';
import type { DeviceKind, Severity, SourceId, SourceKind } from '../profiles/roles';
import type { Profile } from '../profiles/types';
import { allOf, anyOf } from '../readings/conditions';
import { perProfile } from '../readings/layout';
import type { DerivedKind } from './kinds';

export type Truth = boolean | null;

const after = (delaySeconds: number) => ({ enabled: true, delaySeconds });

export const DEFAULT_SETTINGS: Record<DerivedKind, DerivedSetting> = {
  // With a poll a second, it is raised as the 10 s of an NFPA 110 Type 10 system run out.
  loadDead: after(9),
  generatorNotStarted: after(30),
  utilityLost: after(5),
  onGenerator: after(10),
  notInAuto: after(30),
  unreachable: after(20),
  // Clocks are read once a minute, so this takes two readings.
  clockWrong: after(90),
};

/** What one device's plant does not show. */
export interface Surroundings {
  kind: DeviceKind;
  /** It has shown the utility on load, so its position contacts are wired. */
  hasSeenPosition: boolean;
  /** Whether a transfer switch of the site has a live utility. */
  siteHasUtility: () => Truth;
}

export interface PlantAlarm {
  kind: DerivedKind;
  cause: { origin: 'derived'; point: string; label: string; advice: string; severity: Severity };
  holds: (plant: Plant, surroundings: Surroundings) => Truth;
}

const not = (truth: Truth) => (truth === null ? null : !truth);
const ofKind = ({ sources }: Plant, wanted: SourceKind) => sources.filter(({ kind }) => kind === wanted);
export const anyLive = (plant: Plant, kind: SourceKind) => anyOf(ofKind(plant, kind).map(({ live }) => live));

const plantAlarm = (
  kind: DerivedKind,
  severity: Severity,
  [label, advice, name = kind]: [label: string, advice: string, name?: string],
  holds: PlantAlarm['holds'],
): PlantAlarm => ({ kind, cause: { origin: 'derived', point: `derived.${name}`, label, advice, severity }, holds });

const LOAD_DEAD = plantAlarm(
  'loadDead',
  'shutdown',
  ['Load without power', 'Check that a source is live, then the position of the switch and its breakers.'],
  (plant, { kind, hasSeenPosition, siteHasUtility }) => {
    if (plant.load.live !== false) return not(plant.load.live);
    // A pair of generators behind a main switch rests for as long as the utility is there.
    if (ofKind(plant, 'utility').length === 0) return not(siteHasUtility());
    // A generator's controller with no position contacts wired shows every breaker open.
    return kind === 'generator' && !hasSeenPosition ? not(anyOf(plant.sources.map(({ live }) => live))) : true;
  },
);

const NOT_STARTED = plantAlarm(
  'generatorNotStarted',
  'shutdown',
  [
    'Utility lost and the generator has not started',
    'Check that the generator is in AUTO, then its alarms, battery, fuel and start wiring.',
  ],
  (plant) => {
    const bothDead = allOf([not(anyLive(plant, 'utility')), not(anyLive(plant, 'generator'))]);
    // It has not been asked to start yet.
    return bothDead && plant.step?.name === 'startDelay' ? null : bothDead;
  },
);

const ON_GENERATOR = plantAlarm(
  'onGenerator',
  'warning',
  ['Running on the generator', 'Watch the fuel level, the load and the engine’s temperature.'],
  (plant) => anyOf(ofKind(plant, 'generator').map(({ live, onLoad }) => allOf([live, onLoad]))),
);

const NOT_IN_AUTO = plantAlarm(
  'notInAuto',
  'warning',
  ['Not in AUTO', 'It will not answer an outage by itself. Once nobody is working on it, put it back in AUTO.'],
  ({ mode }) => (mode === 'unknown' ? null : mode !== 'auto'),
);

const utilityLost = (id: SourceId, label: string) =>
  plantAlarm(
    'utilityLost',
    'trip',
    [`${label} lost`, 'Check that another source has the load, then the main breaker and the supplier.', `${id}Lost`],
    ({ sources }) => not(sources.find((source) => source.id === id)?.live ?? null),
  );

/** Those that a model can tell. */
export const plantAlarmsOf = perProfile(({ sources, modes }: Profile): PlantAlarm[] => {
  const utilities = sources.filter(({ kind, live }) => kind === 'utility' && live);
  const generators = sources.filter(({ kind, live }) => kind === 'generator' && live);
  // Where there are only generators, running on one is the normal state.
  const isStandby = utilities.length > 0 && generators.length > 0;
  return [
    ...utilities.map(({ id, label }) => utilityLost(id, utilities.length > 1 ? label : 'Utility')),
    ...(sources.length > 0 && sources.every(({ onLoad }) => onLoad) ? [LOAD_DEAD] : []),
    ...(isStandby ? [NOT_STARTED] : []),
    ...(isStandby && generators.some(({ onLoad }) => onLoad) ? [ON_GENERATOR] : []),
    ...(modes.auto ? [NOT_IN_AUTO] : []),
  ];
});

/** What several devices of a site can see of one outage. */
export const OUTAGE_POINTS = [
  'derived.utilityLost',
  'derived.utility2Lost',
  NOT_STARTED.cause.point,
  ON_GENERATOR.cause.point,
  LOAD_DEAD.cause.point,
];
export const LOAD_DEAD_POINT = LOAD_DEAD.cause.point;
