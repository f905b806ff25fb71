// One line a point. A line is a draft, and its group gives it a key, a table and a pace.
import { scaled } from '../../readings/decode';
import type { Severity, Unit } from '../roles';
import type { AlarmSpec, Code, ComputedPoint, NumberPoint, Point, Table } from '../types';

/** What any line may add. Its `poll` replaces the group's. */
export type Notes = Partial<Pick<Point, 'role' | 'help' | 'inferred' | 'meaningfulWhen' | 'nameable' | 'poll'>>;

type Draft = (table: Table, placed: Pick<Point, 'key' | 'group' | 'poll'>) => Point;
export type Drafts = Readonly<Record<string, Draft>>;

/** A coil or discrete input, or a bit of a register. Bits past 15 run on into the next registers. */
type BitPlace = number | readonly [register: number, bit: number];

interface GroupSpec {
  /** Keys become `prefix.name`. */
  prefix: string;
  table: Table;
  poll: Point['poll'];
}

/** Pass several sets of lines side by side. Spreading them into one object would hide a repeated key. */
export const group = (title: string, { prefix, table, poll }: GroupSpec, ...sets: Drafts[]): Point[] =>
  sets
    .flatMap((set) => Object.entries(set))
    .map(([name, draft]) => draft(table, { key: `${prefix}.${name}`, group: title, poll }));

/** The lines for each number from `first` to `last`. `offset` counts from 0. */
export const numbered = (first: number, last: number, lines: (n: number, offset: number) => Drafts): Drafts[] =>
  Array.from({ length: last - first + 1 }, (_, offset) => lines(first + offset, offset));

export function bit(place: BitPlace, label: string, notes: Notes & { alarm?: AlarmSpec } = {}): Draft {
  const at =
    typeof place === 'number' ? { address: place } : { address: place[0] + (place[1] >> 4), bit: place[1] % 16 };
  return (table, placed) => ({ ...placed, kind: 'bit', label, unit: null, source: { table, ...at }, ...notes });
}

export type AlarmNotes = Notes & Pick<AlarmSpec, 'onlyWhen' | 'summarises'>;

export const alarm =
  (severity: Severity) =>
  (place: BitPlace, label: string, advice: string, { onlyWhen, summarises, ...notes }: AlarmNotes = {}): Draft =>
    bit(place, label, {
      ...notes,
      alarm: { severity, advice, ...(onlyWhen && { onlyWhen }), ...(summarises && { summarises }) },
    });

export const shutdown = alarm('shutdown');
export const trip = alarm('trip');
export const warning = alarm('warning');

interface Quantity extends Notes, Pick<NumberPoint, 'absent' | 'faulty'> {
  unit?: Unit;
  scale?: number;
}

/** A setting's limits in raw counts, as the manuals print them. The default is null where none is known. */
export type Limits = readonly [min: number, max: number, factory: number | null];

interface NumberNotes extends Notes {
  /** Makes it a setting. */
  limits?: Limits;
  readOnly?: true;
}

const quantity =
  (encoding: NumberPoint['encoding']) =>
  ({ unit, scale = 1, ...shared }: Quantity = {}) =>
  (address: number, label: string, { limits, readOnly, ...notes }: NumberNotes = {}): Draft =>
  (table, placed) => {
    const source = encoding.endsWith('32') ? { table, address, count: 2 } : { table, address };
    const point: NumberPoint = { ...placed, kind: 'number', label, unit: unit ?? null, source, encoding, scale };
    if (limits) {
      const [min, max, factory] = limits;
      point.setting = {
        min: scaled(min, scale),
        max: scaled(max, scale),
        default: factory === null ? null : scaled(factory, scale),
        writable: !readOnly,
      };
    }
    // A line's own inference adds to its quantity's.
    const inferred = [shared.inferred, notes.inferred].filter(Boolean).join(' ');
    return { ...point, ...shared, ...notes, ...(inferred && { inferred }) };
  };

export const u16 = quantity('u16');
export const i16 = quantity('i16');
export const u32 = quantity('u32');
export const i32 = quantity('i32');

/** A code table: each value with its raw number and its label. */
export const codes = (table: Readonly<Record<string, readonly [raw: number, label: string]>>): Code[] =>
  Object.entries(table)
    .map(([value, [raw, label]]) => ({ raw, value, label }))
    .sort((a, b) => a.raw - b.raw);

interface CodeNotes extends Notes {
  /** Makes it a setting: the value that it leaves the factory with, or null where none is known. */
  factory?: string | null;
  readOnly?: true;
}

export const code =
  (address: number, label: string, choices: readonly Code[], { factory, readOnly, ...notes }: CodeNotes = {}): Draft =>
  (table, placed) => ({
    ...placed,
    kind: 'code',
    label,
    unit: null,
    source: { table, address },
    codes: choices,
    ...(factory !== undefined && { setting: { default: factory, writable: !readOnly } }),
    ...notes,
  });

/** `from` holds whole keys. */
export const joined =
  (join: ComputedPoint['join'], from: readonly string[], label: string, notes: Notes = {}): Draft =>
  (_table, placed) => ({
    ...placed,
    kind: 'computed',
    label,
    unit: join === 'hours' ? 'h' : null,
    join,
    from,
    ...notes,
  });

/** Lets an administrator's name replace `text` in the label of each point with this id. */
export const named = (id: string, text: string): Notes => ({ nameable: { id, text } });
