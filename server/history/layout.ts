import { createHash } from 'node:crypto';
import type { Point, PointValue, Profile } from '@/lib/profiles/types';
import { HOURS_DECIMALS } from '@/lib/readings/decode';

/** How to read one position of a stored row, with no need for the profile that wrote it. */
export type Slot = {
  key: string;
  unit: string | null;
  /** Units a count. */
  scale: number;
  /** The count fills all 32 bits, so the upper half of its range is stored as negative. */
  unsigned?: true;
  /** The value of each count, for a code. */
  codes?: Record<number, string>;
};

/** `numbers` are stored each poll, and `states` when one of them changes. */
export type Part = 'numbers' | 'states';

export interface RowLayout extends Record<Part, Slot[]> {
  digest: string;
  model: string;
  /** By point index. A computed text has no place: it follows from its parts. */
  places: ({ part: Part; position: number; slot: Slot } | undefined)[];
}

function slotOf(point: Point): Slot | undefined {
  const slot = { key: point.key, unit: point.unit, scale: 1 };
  switch (point.kind) {
    case 'bit':
      return slot;
    case 'code':
      return { ...slot, codes: Object.fromEntries(point.codes.map(({ raw, value }) => [raw, value])) };
    case 'number':
      return { ...slot, scale: point.scale, ...(point.encoding === 'u32' && { unsigned: true }) };
    case 'computed':
      return point.join === 'hours' ? { ...slot, scale: 1 / 10 ** HOURS_DECIMALS } : undefined;
  }
}

function buildLayout({ modelId: model, points }: Profile): RowLayout {
  // A clock can be set, but unlike other settings it changes all the time.
  const clockKeys = points.flatMap((point) =>
    point.kind === 'computed' && point.role === 'controller.clock' ? point.from : [],
  );
  const isMeasured = (point: Point) =>
    point.kind === 'computed' || (point.kind === 'number' && (!point.setting || clockKeys.includes(point.key)));

  const slots: Record<Part, Slot[]> = { numbers: [], states: [] };
  const places = points.map((point) => {
    const slot = slotOf(point);
    const part: Part = isMeasured(point) ? 'numbers' : 'states';
    return slot && { part, slot, position: slots[part].push(slot) - 1 };
  });
  const digest = createHash('sha256')
    .update(JSON.stringify([model, slots]))
    .digest('base64url');
  return { digest, model, ...slots, places };
}

const layouts = new WeakMap<Profile, RowLayout>();

export function rowLayoutOf(profile: Profile): RowLayout {
  const layout = layouts.get(profile) ?? buildLayout(profile);
  layouts.set(profile, layout);
  return layout;
}

/** The signed 32-bit integer that stands for a value, or null where none does. */
export function toCount({ scale, unsigned, codes }: Slot, value: PointValue | null): number | null {
  if (value === null) return null;
  if (codes) {
    // A code that the manual does not list reads as "unknown (7)".
    const raw = Object.entries(codes).find(([, known]) => known === value)?.[0] ?? /\d+/.exec(String(value))?.[0];
    return raw === undefined ? null : Number(raw);
  }
  const count = Math.round(Number(value) / scale);
  return count === (unsigned ? count >>> 0 : count | 0) ? count | 0 : null;
}
