import { useFormatter } from 'use-intl';

/** Reaches back past the last 36-month test. */
const MONTHS_OFFERED = 60;

/** As 2027-03, from the site's present month backwards. */
export function recentMonths(timeZone: string): string[] {
  const partNow = (part: 'year' | 'month') =>
    Number(new Date().toLocaleString('en-US', { timeZone, [part]: 'numeric' }));
  const [year, month] = [partNow('year'), partNow('month')];
  return Array.from({ length: MONTHS_OFFERED }, (_, back) =>
    new Date(Date.UTC(year, month - 1 - back)).toISOString().slice(0, 7),
  );
}

export function useMonthName() {
  const format = useFormatter();
  return (month: string) => format.dateTime(new Date(month), { month: 'long', year: 'numeric', timeZone: 'UTC' });
}
