// The words that mean the same on every model. The worker, the API and the screens know only these.

export const MODES = ['auto', 'off', 'manual', 'test', 'program', 'unknown'] as const;
export type Mode = (typeof MODES)[number];
export type KnownMode = Exclude<Mode, 'unknown'>;

/** Worst first. */
export const SEVERITIES = ['shutdown', 'trip', 'warning'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const SOURCE_KINDS = ['utility', 'generator'] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

/** A controller with two sources of one kind calls the second `utility2` or `generator2`. */
export const SOURCE_IDS = ['utility', 'utility2', 'generator', 'generator2'] as const;
export type SourceId = (typeof SOURCE_IDS)[number];

export const ENGINE_STATES = ['stopped', 'starting', 'running', 'coolingDown', 'stopping', 'unknown'] as const;
export type EngineState = (typeof ENGINE_STATES)[number];

/** What a controller is busy with, in the order of an outage. */
export const STEPS = [
  'startDelay',
  'preheat',
  'cranking',
  'crankRest',
  'waitingForGenerator',
  'warmingUp',
  'synchronising',
  'transferDelay',
  'transferring',
  'returnDelay',
  'coolingDown',
  'stopping',
  'exercising',
] as const;
export type Step = (typeof STEPS)[number];

/** `switch` moves a load between sources, `generator` runs an engine, and `amf` does both. */
export const DEVICE_KINDS = ['switch', 'generator', 'amf'] as const;
export type DeviceKind = (typeof DEVICE_KINDS)[number];

type Electrical =
  | `voltage.${'l1l2' | 'l2l3' | 'l3l1' | 'l1n' | 'l2n' | 'l3n'}`
  | `current.${'l1' | 'l2' | 'l3'}`
  | `power.${'active' | 'reactive' | 'apparent' | 'factor' | 'percent'}`
  | 'frequency'
  | 'energy';

type Engine =
  'speed' | 'coolant' | 'oilPressure' | 'fuelLevel' | 'battery' | 'charger' | 'runHours' | 'starts' | 'hoursToService';

export type Role = `${SourceId | 'load'}.${Electrical}` | `engine.${Engine}` | 'controller.clock';

/** Every unit that a point may have. */
// prettier-ignore
export const UNITS = [
  'V', 'A', 'Hz', 'kW', 'kvar', 'kVA', 'kWh', 'kvarh', 'kVAh', '°', 'Ω',
  '°C', '°F', 'kPa', 'psi', '%', 'rpm', 'L', 'L/h', 's', 'min', 'h',
] as const;
export type Unit = (typeof UNITS)[number];
