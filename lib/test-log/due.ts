import type { Due, Nameplate, Standing, Subject, TestKind, TestRecord, TestRules, Verdict } from '../api/test-log';
import { dayOf, daysBetween, dayText, monthOf, plusMonths, shiftMonth } from './days';
import { latestFirstDue, nextWindow } from './interval';
import { countsAs, inForce, judgementOf, RANKS } from './record';

/** A load bank has to be hired, so its reminder comes earlier. */
const SOON_DAYS: Record<TestKind, number> = { monthly: 7, annual: 30, threeYear: 60 };

type Dated = TestRecord & { day: string };

interface History {
  /** Oldest first. */
  records: Dated[];
  today: string;
  /** The first day of which GenDeck knows anything. */
  since: string;
}

const counting = ({ records }: History, test: TestKind) => records.filter((each) => countsAs(each, test) === 'yes');
const verdictOf = (record: TestRecord, test: TestKind) => judgementOf(inForce(record), test)?.verdict ?? 'notMet';

const loadVerdictOf = (record: TestRecord): Verdict =>
  judgementOf(inForce(record), 'monthly')?.conditions.find(({ key }) => key === 'load')?.verdict ?? 'met';

function dueOf(
  { records, today }: History,
  last: Dated | undefined,
  due: Pick<Due, 'test' | 'opensOn' | 'dueOn' | 'certain' | 'reason'>,
): Due {
  const { test, opensOn, dueOn } = due;
  const daysLeft = daysBetween(today, dueOn);
  const isSoon = daysLeft <= SOON_DAYS[test] && today >= (opensOn ?? today);
  const open = records.findLast(
    (each) =>
      each.startedAt > (last?.startedAt ?? '') && each.day >= (opensOn ?? '') && countsAs(each, test) === 'ifSigned',
  );
  return {
    ...due,
    status: daysLeft < 0 ? 'overdue' : isSoon ? 'soon' : 'scheduled',
    reason: open ? `${due.reason} The record of ${dayText(open.day)} will count if someone signs for it.` : due.reason,
    last: last
      ? { recordId: last.id, at: last.startedAt, verdict: verdictOf(last, test), signed: last.signOff !== null }
      : null,
  };
}

const unrecorded = ({ since }: History) => ({
  opensOn: null,
  certain: false,
  reason: `None counts since records began on ${dayText(since)}, so it may be due sooner.`,
});

function monthlyDue(history: History, { interval }: TestRules): Due {
  const tests = counting(history, 'monthly');
  const next = nextWindow(
    tests.map(({ day }) => day),
    interval,
  );
  const dates = next
    ? { opensOn: next.opensOn, dueOn: next.dueOn, certain: true, reason: next.reason }
    : { ...unrecorded(history), dueOn: latestFirstDue(history.since, interval) };
  const last = tests.findLast(({ day }) => day === next?.lastOn);
  return dueOf(history, last, { test: 'monthly', ...dates });
}

function annualDue(history: History): Due[] {
  const last = counting(history, 'annual').at(-1);
  const tests = history.records.filter((each) => countsAs(each, 'monthly') !== 'no');
  const loaded = new Set(tests.filter((each) => loadVerdictOf(each) === 'met').map(({ day }) => monthOf(day)));
  const short = tests.filter((each) => each.startedAt > (last?.startedAt ?? '') && !loaded.has(monthOf(each.day)));
  const inDoubt = new Set(short.filter((each) => loadVerdictOf(each) !== 'notMet').map(({ day }) => monthOf(day)));
  const proven = short.find(({ day }) => !inDoubt.has(monthOf(day)));
  // The earliest that may have missed sets the date, until a proven miss is overdue itself.
  const first = proven && plusMonths(proven.day, 12) < history.today ? proven : short[0];
  if (!first) return [];
  const certain = first === proven;
  const reason = certain
    ? `Within 12 months of ${dayText(first.day)}, when the monthly test missed the load.`
    : `Only if the monthly test of ${dayText(first.day)} missed the load, which GenDeck cannot tell.`;
  return [dueOf(history, last, { test: 'annual', opensOn: null, dueOn: plusMonths(first.day, 12), certain, reason })];
}

function threeYearDue(history: History): Due {
  const last = counting(history, 'threeYear').at(-1);
  const basis = last
    ? { opensOn: null, certain: true, reason: `Within 36 months of ${dayText(last.day)}.` }
    : unrecorded(history);
  return dueOf(history, last, { test: 'threeYear', ...basis, dueOn: plusMonths(last?.day ?? history.since, 36) });
}

function monthsOf({ records, today }: History): Standing['months'] {
  const rankOf = (record: Dated) =>
    (countsAs(record, 'monthly') === 'no' ? 0 : 10) + RANKS[verdictOf(record, 'monthly')];
  return Array.from({ length: 12 }, (_, index) => {
    const month = shiftMonth(monthOf(today), index - 11);
    const best = records
      .filter((each) => !each.voided && monthOf(each.day) === month)
      .sort((a, b) => rankOf(a) - rankOf(b))
      .at(-1);
    return { month, recordId: best?.id ?? null, verdict: best ? verdictOf(best, 'monthly') : null };
  });
}

export const isSameSubject = (a: Omit<Subject, 'name'>, b: Omit<Subject, 'name'>) =>
  a.deviceId === b.deviceId && a.source === b.source;

export interface Watched extends Subject {
  nameplate: Nameplate | null;
  sinceMs: number;
}

/** `siteRecords` may be in any order. */
export function standingOf(
  { sinceMs, ...subject }: Watched,
  siteRecords: readonly TestRecord[],
  { rules, timeZone, nowMs }: { rules: TestRules; timeZone: string; nowMs: number },
): Standing {
  const records = siteRecords
    .filter((record) => isSameSubject(record.subject, subject))
    .map((record) => ({ ...record, day: dayOf(record.startedAt, timeZone) }))
    .sort((a, b) => a.startedAt.localeCompare(b.startedAt));
  const history = { records, today: dayOf(nowMs, timeZone), since: dayOf(sinceMs, timeZone) };
  const due = [monthlyDue(history, rules)];
  if (subject.source !== null) {
    due.push(...(subject.nameplate?.fuel === 'gas' ? [] : annualDue(history)), threeYearDue(history));
  }
  return { ...subject, due, months: monthsOf(history) };
}
