import type { Transfer } from '../api/runs';
import type { Judgement, Nameplate, TestCondition, TestKind, TestRules } from '../api/test-log';
import type { Evidence } from './evidence';
import { durationCondition, type LoadStep, monthlyLoadConditions, stepConditions } from './load-conditions';
import { RANKS, worstOf } from './record';
import { coldCondition, failureConditions, startCondition, transferCondition } from './start-conditions';

export const MONTHLY: LoadStep = { percent: 30, minutes: 30 };
const THREE_YEAR: LoadStep = { percent: 30, minutes: 240 };
const TWO_STEPS: LoadStep[] = [
  { percent: 50, minutes: 30 },
  { percent: 75, minutes: 60 },
];
const ANNUAL = { twoStep: TWO_STEPS, threeStep: [{ percent: 25, minutes: 30 }, ...TWO_STEPS] };
/** The 36-month test, which with such a last hour is the annual one too. */
const COMBINED: LoadStep[] = [
  { percent: 30, minutes: 180 },
  { percent: 75, minutes: 60 },
];

export function judgeGenerator(evidence: Evidence, nameplate: Nameplate | null, rules: TestRules): Judgement[] {
  const judged = (test: TestKind, own: TestCondition[]): Judgement => {
    const conditions = [...own, ...failureConditions(evidence)];
    return { test, verdict: worstOf(conditions), conditions };
  };
  const isGas = nameplate?.fuel === 'gas';
  const wasCalled = evidence.start !== 'engineFirst' && evidence.start !== 'noTransfer';
  const monthly = judged('monthly', [
    startCondition(evidence),
    coldCondition(evidence),
    ...(wasCalled ? [transferCondition(evidence.darkSeconds, nameplate)] : []),
    durationCondition(evidence, MONTHLY.minutes),
    ...(isGas ? [] : monthlyLoadConditions(evidence, nameplate, MONTHLY)),
  ]);
  const threeYear = judged('threeYear', [
    durationCondition(evidence, THREE_YEAR.minutes),
    ...stepConditions(evidence, nameplate, [THREE_YEAR]),
  ]);
  if (isGas) return [monthly, threeYear];

  const stepped = judged('annual', stepConditions(evidence, nameplate, ANNUAL[rules.loadBankEdition]));
  const combined = judged('annual', stepConditions(evidence, nameplate, COMBINED));
  return [monthly, RANKS[combined.verdict] > RANKS[stepped.verdict] ? combined : stepped, threeYear];
}

const OPERATIONS: Record<Transfer['cause'], string> = {
  outage: 'It transferred the load in an outage.',
  test: 'It transferred the load in a test.',
  exercise: 'It transferred the load in a scheduled exercise.',
  manual: 'It transferred the load at a person’s command.',
  unknown: 'It transferred the load.',
};

/** `nameplate` is that of the generator which took the load. */
export function judgeSwitch({ cause, runId, darkSeconds }: Transfer, nameplate: Nameplate | null): Judgement[] {
  const conditions: TestCondition[] = [
    { key: 'operated', label: 'The switch is operated', verdict: 'met', reason: OPERATIONS[cause] },
    ...(runId && cause !== 'manual' ? [transferCondition(darkSeconds, nameplate)] : []),
  ];
  return [{ test: 'monthly', verdict: worstOf(conditions), conditions }];
}
