// Raw words to values, and parts to joined values.
import type { CodePoint, ComputedPoint, NumberPoint, PointValue } from '../profiles/types';

const UNKNOWN_CODE = 'unknown (';
export const HOURS_DECIMALS = 2;

/** Digits after the decimal point in a step such as 0.1 or 0.25. */
export function decimalsOf(scale: number): number {
  let decimals = 0;
  while (decimals < 9 && roundTo(scale, decimals) !== scale) decimals++;
  return decimals;
}

function roundTo(value: number, decimals: number): number {
  const factor = 10 ** decimals;
  // Adding 0 turns -0 into 0.
  return Math.round(value * factor) / factor + 0;
}

/** The profiles have only a few scales between them. */
const decimalsByScale = new Map<number, number>();

export function scaled(count: number, scale: number): number {
  let decimals = decimalsByScale.get(scale);
  if (decimals === undefined) decimalsByScale.set(scale, (decimals = decimalsOf(scale)));
  return roundTo(count * scale, decimals);
}

export function countOf(encoding: NumberPoint['encoding'], low: number, high: number): number {
  switch (encoding) {
    case 'u16':
      return low;
    case 'i16':
      return (low << 16) >> 16;
    case 'u32':
      return high * 0x10000 + low;
    case 'i32':
      return (high << 16) | low;
  }
}

/** A marker may be written as the manual prints it: 0x8000 or -32768. */
export function isMarked(markers: readonly number[] | undefined, { encoding }: NumberPoint, count: number): boolean {
  if (!markers) return false;
  return markers.includes(count) || markers.includes(encoding === 'i16' ? count & 0xffff : count >>> 0);
}

export const codeOf = ({ codes }: CodePoint, raw: number) =>
  codes.find((code) => code.raw === raw)?.value ?? `${UNKNOWN_CODE}${raw})`;

export const isUnknownCode = (value: PointValue | null) => typeof value === 'string' && value.startsWith(UNKNOWN_CODE);

export const secondsPer = (unit: string | null | undefined) => (unit === 'h' ? 3600 : unit === 'min' ? 60 : 1);

const twoDigits = (part: number) => String(part).padStart(2, '0');

function timeOf(parts: readonly number[]): string | null {
  const possible = parts.every((part, position) => part >= 0 && part < (position === 0 ? 24 : 60));
  return possible ? parts.map(twoDigits).join(':') : null;
}

function dateOf([shortOrFullYear = NaN, month = NaN, day = NaN]: readonly number[]): string | null {
  const year = shortOrFullYear < 100 ? 2000 + shortOrFullYear : shortOrFullYear;
  const date = new Date(Date.UTC(year, month - 1, day));
  const possible = year >= 2000 && year < 2100 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return possible ? `${year}-${twoDigits(month)}-${twoDigits(day)}` : null;
}

/** Null where the parts make no possible date or time. Times are the controller's own, with no zone. */
export function joinParts(
  join: ComputedPoint['join'],
  parts: readonly (PointValue | null)[],
  units: readonly (string | null | undefined)[],
): PointValue | null {
  const numbers = parts.map(Number);
  switch (join) {
    case 'hours': {
      const seconds = numbers.reduce((sum, part, position) => sum + part * secondsPer(units[position]), 0);
      return roundTo(seconds / 3600, HOURS_DECIMALS);
    }
    case 'date':
      return dateOf(numbers);
    case 'dateTime': {
      const [date, time] = [dateOf(numbers), timeOf(numbers.slice(3))];
      return date && time && `${date} ${time}`;
    }
    case 'weekTime': {
      const [weekday, time] = [String(parts[0]), timeOf(numbers.slice(1))];
      return isUnknownCode(weekday) ? null : time && `${weekday.charAt(0).toUpperCase()}${weekday.slice(1)} ${time}`;
    }
  }
}
