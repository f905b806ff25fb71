import type { DeviceKind, EngineState, KnownMode, Role, Severity, SourceId, SourceKind, Step } from './roles';

export const TABLES = ['coil', 'discrete', 'input', 'holding'] as const;
export type Table = (typeof TABLES)[number];

/** Where a point is read from. `address` is zero-based, as on the wire. */
export interface PointSource {
  table: Table;
  address: number;
  bit?: number;
  /** Only on a value over several registers. */
  count?: number;
}

export type PointValue = number | boolean | string;

/** A rule over point keys, kept as data so that a screen can explain it. It is true, false or unknown. */
export type Condition =
  | { point: string; is: PointValue }
  | { point: string; in: readonly PointValue[] }
  | { point: string; above: number }
  | { all: readonly Condition[] }
  | { any: readonly Condition[] }
  | { not: Condition };

interface PointBase {
  /** Permanent: history is stored under it. */
  key: string;
  label: string;
  group: string;
  unit: string | null;
  /** Each poll reads `status` first, then `fast`. `slow` (settings, versions) is read seldom. */
  poll: 'status' | 'fast' | 'slow';
  role?: Role;
  help?: string;
  /** What we concluded without the manual saying so. */
  inferred?: string;
  /** Unless this holds the registers mean nothing, as the other phases of a single-phase system. */
  meaningfulWhen?: Condition;
  /** Points of one programmable input, output or sensor share `id`. An administrator's name replaces `text`. */
  nameable?: { id: string; text: string };
}

export interface AlarmSpec {
  severity: Severity;
  /** One line on what to check. */
  advice: string;
  /** Unless this holds the bit is no alarm, as a resting generator's low voltage. */
  onlyWhen?: Condition;
  /** A summary bit: an alarm only while no specific alarm of these severities is on. */
  summarises?: readonly Severity[];
}

export interface BitPoint extends PointBase {
  kind: 'bit';
  source: PointSource;
  alarm?: AlarmSpec;
}

export interface NumberPoint extends PointBase {
  kind: 'number';
  source: PointSource;
  /** 32-bit values are low word first. */
  encoding: 'u16' | 'i16' | 'u32' | 'i32';
  /** Units a count, and so the step. */
  scale: number;
  /** Raw values that mean "no sensor" (quality `unavailable`) and "sensor broken" (quality `fault`). */
  absent?: readonly number[];
  faulty?: readonly number[];
  /** In `unit`. */
  setting?: { min: number; max: number; default: number | null; writable: boolean };
}

export interface Code {
  raw: number;
  /** The point's value: permanent, like a key. */
  value: string;
  label: string;
}

export interface CodePoint extends PointBase {
  kind: 'code';
  source: PointSource;
  codes: readonly Code[];
  setting?: { default: string | null; writable: boolean };
}

/** Several points joined into one value: a number for `hours`, a string otherwise. */
export interface ComputedPoint extends PointBase {
  kind: 'computed';
  source?: undefined;
  join: 'hours' | 'dateTime' | 'date' | 'weekTime';
  /** Keys, largest part first: hours to seconds, year to second, or weekday (a code), hour and minute. */
  from: readonly string[];
}

export type Point = BitPoint | NumberPoint | CodePoint | ComputedPoint;

export interface SourceSpec {
  id: SourceId;
  kind: SourceKind;
  label: string;
  /** `null` where the model cannot tell. */
  live: Condition | null;
  onLoad: Condition | null;
  /** Unless this holds both are unknown: the signals contradict each other, or the source is not wired. */
  knownWhen?: Condition;
  /** Unless this holds only `onLoad` is unknown: the model does not report its position in every state. */
  onLoadKnownWhen?: Condition;
}

/** Why a command needs the device's name typed. */
export const HAZARDS = ['startsEngine', 'movesLoad', 'dropsLoad', 'unprotects'] as const;
export type Hazard = (typeof HAZARDS)[number];

export type Write =
  { table: 'coil'; address: number; on: boolean } | { table: 'holding'; address: number; values: readonly number[] };

export const COMMAND_GROUPS = [
  'mode',
  'engine',
  'transfer',
  'test',
  'alarm',
  'output',
  'setPoint',
  'clock',
  'counters',
  'panel',
] as const;
type CommandGroup = (typeof COMMAND_GROUPS)[number];

interface CommandBase {
  /** Permanent, and the same on every model: `mode.auto`. */
  name: string;
  label: string;
  group: CommandGroup;
  /** One sentence on what the controller does with it. */
  effect: string;
  hazards: readonly Hazard[];
  /** The controller acts on it only in these modes. */
  needsMode?: readonly KnownMode[];
  /** What else must hold, read afresh: a toggle is sent only from the state that it is meant to leave. */
  needs?: { when: Condition; otherwise: string };
  /** The load has power afterwards only if this source does. */
  movesLoadTo?: SourceId;
  /** The load loses power if one of these sources carries it. */
  cuts?: readonly SourceId[];
  adminOnly?: boolean;
  /** It never waits behind another command. */
  urgent?: boolean;
  /** How long its result may take to show. 10 s if left out. */
  showsWithinMs?: number;
  inferred?: string;
}

/** Always the same write. */
export interface FixedCommand extends CommandBase {
  write: Write;
  /** What a later read shows if it worked; `null` where nothing does. */
  confirmedBy: Condition | null;
}

/** A number that a command takes. `min` and `max` are in `unit`. */
export interface CommandField {
  key: string;
  label: string;
  unit: string | null;
  /** A holding register. */
  address: number;
  encoding: NumberPoint['encoding'];
  scale: number;
  min: number;
  max: number;
  /** The key of the point that shows the value afterwards; `null` where none does. */
  shownBy: string | null;
}

/** Writes the given `values`, any of its fields. */
export interface ValuesCommand extends CommandBase {
  fields: readonly CommandField[];
}

export type ClockPart = 'year' | 'month' | 'day' | 'weekday' | 'hour' | 'minute' | 'second';

/** Sets the controller's clock to the site's time. */
export interface ClockCommand extends CommandBase {
  clock: {
    /** Keys of the holding-register points that it has. */
    parts: Partial<Record<ClockPart, string>>;
    /** The raw value for Sunday. Monday is always 1. */
    sunday: 0 | 7;
    /** What the year's register counts from. */
    firstYear: 0 | 2000;
  };
}

/** `settings.write` is not listed: a model has it if it has a writable setting. */
export type CommandSpec = FixedCommand | ValuesCommand | ClockCommand;

/** Keys of the bits that guard a write; `null` where the model has no such flag. */
export interface GateSpec {
  remoteEnabled: string | null;
  functionLock: string | null;
  /** What else guards holding registers, and so settings and the clock. If left out, each takes a write of its own. */
  registers?: { needsMode: readonly KnownMode[]; password: string | null; mostAWrite: number };
}

/** Addresses that the controller answers for, both ends included. A read never spans two ranges. */
export interface AddressRange {
  table: Table;
  first: number;
  last: number;
}

/** One model in one variant. Every variant of a model has the same keys in the same order. */
export interface Profile {
  modelId: string;
  points: readonly Point[];
  readable: readonly AddressRange[];
  /** Exactly one must hold, or the mode is unknown. */
  modes: Partial<Record<KnownMode, Condition>>;
  sources: readonly SourceSpec[];
  /** The controller can join two sources. On any other, two on load at once is a contradiction. */
  parallels?: boolean;
  /** The first that holds wins. */
  engine: readonly { state: EngineState; when: Condition }[];
  /** The first that holds wins. `timer` is the key of a point with the seconds left. */
  steps: readonly { step: Step; when: Condition; timer?: string }[];
  gate: GateSpec;
  commands: readonly CommandSpec[];
}

/** What an administrator tells us because no register does. The first choice is the default. */
export interface ModelOption {
  key: string;
  label: string;
  help: string;
  choices: readonly { value: string; label: string }[];
}

export interface Variant {
  /** From function 17, where the model has it. */
  deviceNumber?: number;
  options?: Readonly<Record<string, string>>;
}

export interface Model {
  id: string;
  name: string;
  vendor: 'Kutai' | 'SmartGen';
  kind: DeviceKind;
  /** How a controller proves to be this model: function 17's product name, or else only the shape of its map. */
  identity: { by: 'productName'; minimumFirmware: string } | { by: 'addressMap' };
  maxUnitId: number;
  /** Function 17 device numbers that change a unit or a range. */
  deviceNumbers: readonly number[];
  options: readonly ModelOption[];
  /** Cached: equal variants give the same object. */
  profile(variant?: Variant): Profile;
}
