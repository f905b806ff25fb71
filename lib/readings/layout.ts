// Indexes over a profile, worked out once and shared by every device that uses it.
import type { Role } from '../profiles/roles';
import { TABLES, type Point, type Profile, type Table } from '../profiles/types';
import { keysOf } from './conditions';

/** A slot is one register or coil of a device's image. */
export interface Layout {
  indexOfKey: ReadonlyMap<string, number>;
  indexOfRole: ReadonlyMap<Role, number>;
  /** An address from `first` to `last` is kept in slot `address + offset`. */
  tables: Record<Table, { first: number; last: number; offset: number }>;
  /** The points that each slot feeds. */
  pointsInSlot: readonly (readonly number[])[];
  /** Slots that hold the later part of a value over several registers. */
  continuations: ReadonlySet<number>;
  /** For each point, those that must be worked out again when it changes. */
  dependents: readonly (readonly number[])[];
}

export function perProfile<T>(derive: (profile: Profile) => T): (profile: Profile) => T {
  const cache = new WeakMap<Profile, T>();
  return (profile) => {
    let derived = cache.get(profile);
    if (derived === undefined) cache.set(profile, (derived = derive(profile)));
    return derived;
  };
}

export const dependenciesOf = (point: Point): string[] => [
  ...(point.meaningfulWhen ? keysOf(point.meaningfulWhen) : []),
  ...(point.kind === 'computed' ? point.from : []),
];

function placeTables(points: readonly Point[]) {
  const tables = {} as Layout['tables'];
  let slotCount = 0;
  for (const table of TABLES) {
    const sources = points.flatMap(({ source }) => (source?.table === table ? [source] : []));
    const last = Math.max(-1, ...sources.map(({ address, count = 1 }) => address + count - 1));
    const first = Math.min(last + 1, ...sources.map(({ address }) => address));
    tables[table] = { first, last, offset: slotCount - first };
    slotCount += last - first + 1;
  }
  return { tables, slotCount };
}

export const layoutOf = perProfile(({ points }): Layout => {
  const { tables, slotCount } = placeTables(points);
  const indexOfKey = new Map(points.map(({ key }, index) => [key, index]));
  const indexOfRole = new Map<Role, number>();
  const pointsInSlot = Array.from({ length: slotCount }, (): number[] => []);
  const continuations = new Set<number>();
  const dependents = points.map((): number[] => []);

  points.forEach((point, index) => {
    if (point.role) indexOfRole.set(point.role, index);
    for (const key of dependenciesOf(point)) dependents[indexOfKey.get(key) ?? -1]?.push(index);
    if (!point.source) return;
    const { table, address, count = 1 } = point.source;
    for (let word = 0; word < count; word++) {
      const slot = tables[table].offset + address + word;
      pointsInSlot[slot]?.push(index);
      if (word > 0) continuations.add(slot);
    }
  });
  return { indexOfKey, indexOfRole, tables, pointsInSlot, continuations, dependents };
});
