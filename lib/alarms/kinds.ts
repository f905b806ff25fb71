// The words and limits that the server and the screens share.

/** Each origin but `controller` starts its point keys with its own name: `derived.loadDead`. */
export const ORIGINS = ['controller', 'derived', 'rule', 'testLog'] as const;
export type Origin = (typeof ORIGINS)[number];

/** ISA-18.2's. `returned` has cleared and waits to be acknowledged. */
export const ALARM_STATES = [
  'unacknowledged',
  'acknowledged',
  'returned',
  'shelved',
  'suppressedByDesign',
  'outOfService',
  'normal',
] as const;
export type AlarmState = (typeof ALARM_STATES)[number];

export const awaitsAcknowledgement = ({ state }: { state: AlarmState }) =>
  state === 'unacknowledged' || state === 'returned';

export const DERIVED_KINDS = [
  'loadDead',
  'generatorNotStarted',
  'utilityLost',
  'onGenerator',
  'notInAuto',
  'unreachable',
  'clockWrong',
] as const;
export type DerivedKind = (typeof DERIVED_KINDS)[number];

export const MOST_ACKNOWLEDGED_AT_ONCE = 5000;
