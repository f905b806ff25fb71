import type { Findings, TestKind, TestRecord, Verdict } from '../api/test-log';

/** What a record says after its amendments. */
export const inForce = (record: TestRecord): Findings =>
  record.amendments.findLast(({ findings }) => findings)?.findings ?? record;

export const judgementOf = ({ judgements }: Findings, test: TestKind) => judgements.find((each) => each.test === test);

export const RANKS: Record<Verdict, number> = { notMet: 0, cannotTell: 1, met: 2 };

export const worstOf = (conditions: readonly { verdict: Verdict }[]) =>
  conditions.reduce<Verdict>((worst, { verdict }) => (RANKS[verdict] < RANKS[worst] ? verdict : worst), 'met');

/** The monthly rule, without what need not be met for the month's test to have taken place. */
function attendanceOf(findings: Findings): Verdict {
  const conditions = judgementOf(findings, 'monthly')?.conditions ?? [];
  if (findings.kind === 'transfer') return worstOf(conditions.filter(({ key }) => key === 'operated'));
  // Too little load calls for a load bank, and not for another test. An outage stands only if it meets everything.
  return worstOf(conditions.filter(({ key }) => key !== 'load' || findings.cause === 'outage'));
}

/** Whether a record moves the due date of a test. `ifSigned` leaves something open, for a person to vouch for. */
export function countsAs(record: TestRecord, test: TestKind): 'yes' | 'ifSigned' | 'no' {
  const findings = inForce(record);
  const verdict = test === 'monthly' ? attendanceOf(findings) : (judgementOf(findings, test)?.verdict ?? 'notMet');
  if (record.voided || verdict === 'notMet') return 'no';
  if (verdict === 'met') return 'yes';
  // Whoever signs for a month's test has not vouched for a year's, or three.
  if (test !== 'monthly') return 'no';
  return record.signOff ? 'yes' : 'ifSigned';
}
