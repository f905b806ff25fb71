// A day is `2027-03-10` on a site's calendar and a month is `2027-03`. Both sort as text.
// Arithmetic is done on the calendar, in UTC, where no day has 23 or 25 hours.
import { TZDate, tz } from '@date-fns/tz';
import { addMonths, lastDayOfMonth } from 'date-fns';

export const MONTH_PATTERN = /^2\d{3}-(0[1-9]|1[0-2])$/;

const DAY_MS = 86_400_000;
const UTC = { in: tz('UTC') };

const textOf = (at: number | Date) => new Date(+at).toISOString().slice(0, 10);

export const dayOf = (at: number | string, timeZone: string) =>
  new TZDate(+new Date(at), timeZone).toISOString().slice(0, 10);

export const monthOf = (day: string) => day.slice(0, 7);
export const plusDays = (day: string, days: number) => textOf(Date.parse(day) + days * DAY_MS);
export const daysBetween = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / DAY_MS;

/** A day that the later month lacks becomes its last. */
export const plusMonths = (day: string, months: number) => textOf(addMonths(Date.parse(day), months, UTC));

export const shiftMonth = (month: string, months: number) => monthOf(plusMonths(`${month}-01`, months));
export const lastDayOf = (month: string) => textOf(lastDayOfMonth(Date.parse(`${month}-01`), UTC));

export const daysOf = (month: string) =>
  Array.from({ length: Number(lastDayOf(month).slice(8)) }, (_, index) => plusDays(`${month}-01`, index));

/** Sunday is 0. */
export const weekdayOf = (day: string) => new Date(day).getUTCDay();

/** When the site's clocks show `time` (HH:MM) on `day`. */
export function instantOf(day: string, time: string, timeZone: string): Date {
  const [year = NaN, month = NaN, date = NaN] = day.split('-').map(Number);
  const [hour = NaN, minute = NaN] = time.split(':').map(Number);
  return new Date(+new TZDate(year, month - 1, date, hour, minute, timeZone));
}

const DAY_FORMAT = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeZone: 'UTC' });
export const dayText = (day: string) => DAY_FORMAT.format(new Date(day));
