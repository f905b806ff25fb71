/** `value * factor + offset`. */
interface Conversion {
  factor: number;
  offset: number;
}

/** Each unit that a variant or a change of model can swap for another, as a conversion to a base unit. */
const UNITS: Record<string, { base: string; factor: number; offset?: number }> = {
  min: { base: 's', factor: 60 },
  h: { base: 's', factor: 3600 },
  psi: { base: 'kPa', factor: 6.894757293168 },
  bar: { base: 'kPa', factor: 100 },
  '°F': { base: '°C', factor: 5 / 9, offset: -160 / 9 },
};

const toBase = (unit: string | null) => ({ base: unit, factor: 1, offset: 0, ...UNITS[unit ?? ''] });

/** Null where the two units measure different things. */
export function conversion(fromUnit: string | null, toUnit: string | null): Conversion | null {
  const from = toBase(fromUnit);
  const to = toBase(toUnit);
  if (from.base !== to.base) return null;
  return { factor: from.factor / to.factor, offset: (from.offset - to.offset) / to.factor };
}
