// Values are stored and sent in the controller's own unit. Only a screen converts, at the last moment.
import type { Preferences } from '../api/preferences';

export const TEMPERATURE_UNITS = ['celsius', 'fahrenheit'] as const;
export const PRESSURE_UNITS = ['kPa', 'psi', 'bar'] as const;
export const DEFAULT_UNITS: Preferences = { temperatureUnit: 'celsius', pressureUnit: 'kPa' };

const SYMBOLS = { celsius: '°C', fahrenheit: '°F', kPa: 'kPa', psi: 'psi', bar: 'bar' };

/** `size` is one of it in °C or kPa, and `zero` is what it reads at 0 °C or 0 kPa. */
const SCALES = new Map<string | null, { choice: keyof Preferences; size: number; zero: number }>([
  ['°C', { choice: 'temperatureUnit', size: 1, zero: 0 }],
  ['°F', { choice: 'temperatureUnit', size: 5 / 9, zero: 32 }],
  ['kPa', { choice: 'pressureUnit', size: 1, zero: 0 }],
  ['psi', { choice: 'pressureUnit', size: 6.894757293168, zero: 0 }],
  ['bar', { choice: 'pressureUnit', size: 100, zero: 0 }],
]);

export const isConvertible = (unit: string | null) => SCALES.has(unit);

/** Adding zero turns -0 into 0. */
export const roundTo = (value: number, decimals: number) => Number(value.toFixed(decimals)) + 0;

export interface Conversion {
  /** The unit that it leads to. */
  unit: string | null;
  changes: boolean;
  value(own: number): number;
  /** For a span between two values, such as a deadband: 5 °C of it is 9 °F, not 41. */
  difference(own: number): number;
  /** The digits that keep the controller's resolution without claiming much more. */
  decimals(own: number): number;
}

export function conversionBetween(from: string | null, to: string | null): Conversion {
  const [source, target] = [SCALES.get(from), SCALES.get(to)];
  if (from === to || !source || !target) {
    const same = (own: number) => own;
    return { unit: from, changes: false, value: same, difference: same, decimals: same };
  }
  const factor = source.size / target.size;
  return {
    unit: to,
    changes: true,
    value: (own) => (own - source.zero) * factor + target.zero,
    difference: (own) => own * factor,
    decimals: (own) => Math.max(0, Math.round(own - Math.log10(factor))),
  };
}

/** From a controller's unit to the one that a user chose. */
export function conversionFor(unit: string | null, preferences: Preferences): Conversion {
  const choice = SCALES.get(unit)?.choice;
  return conversionBetween(unit, choice ? SYMBOLS[preferences[choice]] : unit);
}

/** Of a figure that comes without its point's resolution. */
export const decimalsIn = (figure: number | string) => Math.min(String(figure).split('.')[1]?.length ?? 0, 2);

const AMOUNT = /(?<![\w.,])(-?\d+(?:\.\d+)?)(?:–(-?\d+(?:\.\d+)?))? (°C|°F|kPa|psi)(?!\w)/g;

/** For a sentence that the server wrote. What was recorded, and perhaps signed, stays in brackets. */
export const convertText = (text: string, preferences: Preferences) =>
  text.replace(AMOUNT, (recorded, first: string, last: string | undefined, unit: string) => {
    const to = conversionFor(unit, preferences);
    if (!to.changes) return recorded;
    const figures = last === undefined ? [first] : [first, last];
    const decimals = to.decimals(Math.min(1, Math.max(...figures.map(decimalsIn))));
    return `${figures.map((figure) => roundTo(to.value(Number(figure)), decimals)).join('–')} ${to.unit} (${recorded})`;
  });
