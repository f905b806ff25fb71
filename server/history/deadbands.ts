import type { Unit } from '@/lib/profiles/roles';
import { perProfile } from '@/lib/readings/layout';
import { rowLayoutOf } from './layout';

/** A change must pass both: `least`, and `share` of the value that was last kept. */
interface Deadband {
  least: number;
  share: number;
}

const band = (least: number, share = 0): Deadband => ({ least, share });
const LOAD = band(2, 0.05);
/** Clocks, timers and meters move all the time, and say nothing by it. */
const NEVER = band(Infinity);
const OTHER = band(0, 0.05);

// prettier-ignore
const BY_UNIT: Partial<Record<string, Deadband>> = {
  V: band(0.2, 0.01), Hz: band(0.15), A: LOAD, kW: LOAD, kvar: LOAD, kVA: LOAD,
  '°C': band(1), '°F': band(2), kPa: band(10, 0.02), psi: band(1.5, 0.02), '%': band(2), rpm: band(15),
  '°': band(10), Ω: band(5, 0.05), L: band(2, 0.01), 'L/h': band(1, 0.05),
  kWh: NEVER, kvarh: NEVER, kVAh: NEVER, s: NEVER, min: NEVER, h: NEVER,
} satisfies Record<Unit, Deadband>;

/** By position, in counts. A last digit that flickers never passes. */
export const deadbandsOf = perProfile((profile): Deadband[] => {
  const parts = new Set(profile.points.flatMap((point) => (point.kind === 'computed' ? point.from : [])));
  return rowLayoutOf(profile).numbers.map(({ key, unit, scale }) => {
    const { least, share } = parts.has(key) ? NEVER : (BY_UNIT[unit ?? ''] ?? OTHER);
    return { least: Math.max(1, least / scale), share };
  });
});

export function passes(deadband: Deadband | undefined, before: number, count: number): boolean {
  const change = Math.abs(count - before);
  return !!deadband && change > deadband.least && change > Math.abs(before) * deadband.share;
}
