// A month is written 2027-03, and runs by the site's clock.
import { TZDate } from '@date-fns/tz';

const partsOf = (month: string) => [Number(month.slice(0, 4)), Number(month.slice(5)) - 1] as const;

export const monthAt = (at: number, timeZone: string) => new TZDate(at, timeZone).toISOString().slice(0, 7);

export function monthAfter(month: string): string {
  const [year, index] = partsOf(month);
  return monthAt(Date.UTC(year, index + 1), 'UTC');
}

export const startOf = (month: string, timeZone: string) => new TZDate(...partsOf(month), 1, timeZone).getTime();

export const endOf = (month: string, timeZone: string) => startOf(monthAfter(month), timeZone);

export const monthName = (month: string) =>
  new Date(startOf(month, 'UTC')).toLocaleDateString('en-US', { month: 'long', year: 'numeric', timeZone: 'UTC' });
