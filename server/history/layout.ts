import { createHash } from 'node:crypto';
import type { Point, PointValue, Profile } from '@/lib/profiles/types';
import { HOURS_DECIMALS } from '@/lib/readings/decode';
import { perProfile } from '@/lib/readings/layout';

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

/** `numbers` are measured and rolled up. `states` are stored when one of them changes. */
export type Part = 'numbers' | 'states';

export interface RowLayout extends Record<Part, Slot[]> {
  digest: string;
  model: string;
  /** By point index. A position counts through the numbers, then the states. A computed text has no place. */
  places: ({ position: number; slot: Slot } | undefined)[];
}

export function slotOf(point: Point): Slot | undefined {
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

export const rowLayoutOf = perProfile(({ modelId: model, points }: Profile): RowLayout => {
  // A clock can be set, but unlike other settings it changes all the time.
  const clockKeys = points.flatMap((point) =>
    point.kind === 'computed' && point.role === 'controller.clock' ? point.from : [],
  );
  const isMeasured = (point: Point) =>
    point.kind === 'computed' || (point.kind === 'number' && (!point.setting || clockKeys.includes(point.key)));

  const slots: Record<Part, Slot[]> = { numbers: [], states: [] };
  const offsets = { numbers: 0, states: points.filter((point) => isMeasured(point) && slotOf(point)).length };
  const places = points.map((point) => {
    const slot = slotOf(point);
    const part: Part = isMeasured(point) ? 'numbers' : 'states';
    return slot && { slot, position: offsets[part] + slots[part].push(slot) - 1 };
  });
  const digest = createHash('sha256')
    .update(JSON.stringify([model, slots]))
    .digest('base64url');
  return { digest, model, ...slots, places };
});

/** The 32-bit integer that stands for a value, or NaN where none does. */
export function toCount({ scale, unsigned, codes }: Slot, value: PointValue | null): number {
  if (value === null) return NaN;
  if (codes) {
    // A code that the manual does not list reads as "unknown (7)".
    return Number(Object.entries(codes).find(([, known]) => known === value)?.[0] ?? /\d+/.exec(String(value))?.[0]);
  }
  const count = Math.round(Number(value) / scale);
  return count === (unsigned ? count >>> 0 : count | 0) ? count : NaN;
}
