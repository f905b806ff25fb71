import type { TestRules } from '../api/test-log';
import { daysBetween, dayText, lastDayOf, monthOf, plusDays, shiftMonth } from './days';

const [FEWEST_DAYS, MOST_DAYS, TESTS_A_YEAR] = [20, 40, 12];

interface Window {
  opensOn: string;
  dueOn: string;
  /** The test that it is counted from. */
  lastOn: string;
  reason: string;
}

function nextCalendarMonth(lastOn: string): Window {
  const month = shiftMonth(monthOf(lastOn), 1);
  return { opensOn: `${month}-01`, dueOn: lastDayOf(month), lastOn, reason: 'One in each calendar month.' };
}

const yearOf = (day: string) => day.slice(0, 4);

/** The last test that is properly spaced from an earlier one, and how many such its year has had. */
function lastOfSeries(days: readonly string[]) {
  const series: { day: string; inYear: number }[] = [];
  for (const day of days) {
    const recent = series.filter((earlier) => daysBetween(earlier.day, day) <= MOST_DAYS);
    // After a lapse, the series starts again from whatever test comes.
    const before = (recent.length > 0 ? recent : series).filter((each) => daysBetween(each.day, day) >= FEWEST_DAYS);
    if (recent.length > 0 && before.length === 0) continue;
    const counts = before.map((earlier) => (yearOf(earlier.day) === yearOf(day) ? earlier.inYear : 0));
    series.push({ day, inYear: Math.max(0, ...counts) + 1 });
  }
  return series.at(-1);
}

function nextOfSeries({ day: lastOn, inYear }: { day: string; inYear: number }): Window {
  const [opensOn, latest] = [plusDays(lastOn, FEWEST_DAYS), plusDays(lastOn, MOST_DAYS)];
  const reason = `${FEWEST_DAYS} to ${MOST_DAYS} days after ${dayText(lastOn)}, test ${inYear} of ${yearOf(lastOn)}.`;
  // Forty days each time would give only nine a year.
  const toFit = plusDays(`${yearOf(lastOn)}-12-31`, -FEWEST_DAYS * (TESTS_A_YEAR - inYear - 1));
  return inYear < TESTS_A_YEAR && toFit >= opensOn && toFit < latest
    ? { opensOn, dueOn: toFit, lastOn, reason: `${reason} Any later leaves no room for ${TESTS_A_YEAR} in the year.` }
    : { opensOn, dueOn: latest, lastOn, reason };
}

/** When the next monthly test may and must be done. `days` are those of the tests so far, oldest first. */
export function nextWindow(days: readonly string[], interval: TestRules['interval']): Window | undefined {
  const lastOn = days.at(-1);
  if (interval === 'calendarMonth') return lastOn === undefined ? undefined : nextCalendarMonth(lastOn);
  const last = lastOfSeries([...new Set(days)]);
  return last && nextOfSeries(last);
}

/** The latest that a test can be due, had one been done on the day that records began. */
export const latestFirstDue = (since: string, interval: TestRules['interval']) =>
  interval === 'calendarMonth' ? nextCalendarMonth(since).dueOn : plusDays(since, MOST_DAYS);
