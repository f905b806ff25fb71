import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIESEL, RULES, runOf } from '@/test/support/test-log';
import { evidenceOfLoadBank, evidenceOfRun } from './evidence';
import { judgeGenerator } from './judge';

const GOOD = [{ minutes: 35, kw: 80 }];
const judge = (steps, fields = {}, plate = {}) =>
  judgeGenerator(evidenceOfRun(runOf(steps, fields)), plate && { ...DIESEL, ...plate }, RULES);
const conditionOf = (key, ...run) => judge(...run)[0].conditions.find((each) => each.key === key);

function judgeBank(steps, plate = {}, loadBankEdition = 'twoStep') {
  const entry = {
    ...{ startedAt: '2027-01-01T00:00:00Z', start: 'lossOfPower', cold: true, darkSeconds: 8 },
    steps: steps.map(([kw, minutes, exhaustCelsius = null]) => ({ kw, minutes, exhaustCelsius })),
  };
  const judgements = judgeGenerator(evidenceOfLoadBank(entry), { ...DIESEL, ...plate }, { ...RULES, loadBankEdition });
  return Object.fromEntries(judgements.map(({ test, verdict }) => [test, verdict]));
}

test('a good monthly test is neither of the longer ones', () => {
  expect(judge(GOOD).map(({ verdict }) => verdict)).toEqual(['met', 'notMet', 'notMet']);
});

// prettier-ignore
test.each([
  ['exactly the limits', [{ minutes: 30, kw: 60 }], 'met', 'met'],
  ['a second short, which polling may have missed', [{ minutes: 30 - 1 / 60, kw: 80 }], 'cannotTell', 'cannotTell'],
  ['five seconds short', [{ minutes: 30 - 5 / 60, kw: 80 }], 'notMet', 'notMet'],
  ['made up by the cool-down', [{ minutes: 27, kw: 80 }, { minutes: 5, kw: 80, coolingDown: true }], 'notMet', 'notMet'],
  ['too light', [{ minutes: 40, kw: 59.9 }], 'met', 'notMet'],
  ['a dip in the middle', [{ minutes: 20, kw: 80 }, { minutes: 1, kw: [50, 80] }, { minutes: 20, kw: 80 }], 'met', 'notMet'],
  ['a dip somewhere in the last minute', [{ minutes: 29.5, kw: 80 }, { minutes: 1, kw: [50, 80] }], 'met', 'cannotTell'],
  ['a gap', [{ minutes: 20, kw: 80 }, { minutes: 1, gap: true }, { minutes: 20, kw: 80 }], 'cannotTell', 'cannotTell'],
  ['a gap after enough', [{ minutes: 31, kw: 80 }, { minutes: 5, gap: true }, { minutes: 1, kw: 80 }], 'met', 'met'],
  ['a gap too short to help', [{ minutes: 20, kw: 10 }, { minutes: 5, gap: true }, { minutes: 20, kw: 10 }], 'cannotTell', 'notMet'],
  ['power lost in the middle', [{ minutes: 20, kw: 80 }, { minutes: 1, hole: true }, { minutes: 20, kw: 80 }], 'notMet', 'notMet'],
  ['ample kVA', [{ minutes: 35, kva: 190 }], 'met', 'cannotTell'],
  ['kVA below the limit', [{ minutes: 35, kva: 59 }], 'met', 'notMet'],
  ['amps alone', [{ minutes: 35, amps: 900 }], 'met', 'cannotTell'],
  ['no load', [{ minutes: 35, onLoad: false }], 'notMet', 'notMet'],
  ['no switch in sight', [{ minutes: 35, onLoad: null }], 'cannotTell', 'cannotTell'],
])('duration and load: %s', (_, steps, duration, load) => {
  expect(['duration', 'load'].map((key) => conditionOf(key, steps).verdict)).toEqual([duration, load]);
});

test('an estimate is labelled, and decides nothing either way', () => {
  expect(conditionOf('load', [{ minutes: 35, kva: 100 }], {}, { powerFactor: 0.8 })).toMatchObject({
    verdict: 'cannotTell',
    reason: expect.stringContaining('An estimate only: 80 kW at the entered power factor of 0.8'),
  });
  expect(conditionOf('load', [{ minutes: 35, kva: 61 }], {}, { powerFactor: 0.5 }).verdict).toBe('cannotTell');
});

test.each([
  [{ min: 8, max: 10 }, {}, 'met'],
  [{ min: 9, max: 11 }, {}, 'cannotTell'],
  [{ min: 10.1, max: 12 }, {}, 'notMet'],
  [{ min: 3, max: null }, {}, 'cannotTell'],
  [{ min: 20, max: 22 }, { type: 60 }, 'met'],
  [{ min: 20, max: 22 }, null, 'cannotTell'],
  [null, {}, 'cannotTell'],
])('a transfer in %j against %j is %s', (darkSeconds, plate, verdict) => {
  expect(conditionOf('transferTime', GOOD, { darkSeconds }, plate).verdict).toBe(verdict);
});

test.each([
  [{ cause: 'outage' }, 'met'],
  [{ cause: 'manual' }, 'notMet'],
  [{ cause: 'unknown' }, 'cannotTell'],
  [{ startKnown: false }, 'cannotTell'],
  [{ restedSeconds: { min: 600, max: 602 } }, 'notMet'],
  [{ restedSeconds: { min: 600, max: null } }, 'cannotTell'],
  [{ restedSeconds: { min: 600, max: null }, atStart: { coolantCelsius: 40 } }, 'met'],
  [{ atStart: { coolantCelsius: 80 } }, 'notMet'],
  [{ ending: 'shutdown', shutdowns: ['Overspeed'] }, 'notMet'],
])('the monthly test with %j is %s', (fields, verdict) => {
  expect(judge(GOOD, fields)[0].verdict).toBe(verdict);
});

test('gas takes the available load and has no annual test; no nameplate proves nothing', () => {
  expect(judgeBank([[5, 30]], { fuel: 'gas' })).toEqual({ monthly: 'met', threeYear: 'notMet' });
  expect(judge(GOOD, {}, null)[0].verdict).toBe('cannotTell');
});

test('the exhaust temperature stands in for the load', () => {
  const verdicts = [300, 299, null].map(
    (celsius) => judgeBank([[20, 30, celsius]], { minExhaustCelsius: 300 }).monthly,
  );
  expect(verdicts).toEqual(['met', 'notMet', 'cannotTell']);
});

// prettier-ignore
test.each([
  [[[100, 30], [150, 60]], 'twoStep', 'met', 'notMet'],
  [[[100, 30], [150, 60]], 'threeStep', 'notMet', 'notMet'],
  [[[50, 30], [100, 30], [150, 60]], 'threeStep', 'met', 'notMet'],
  [[[150, 60], [100, 30]], 'twoStep', 'notMet', 'notMet'],
  [[[150, 89]], 'twoStep', 'notMet', 'notMet'],
  [[[200, 90]], 'twoStep', 'met', 'notMet'],
  [[[100, 30], [0, 5], [150, 60]], 'twoStep', 'notMet', 'notMet'],
  [[[60, 240]], 'twoStep', 'notMet', 'met'],
  [[[60, 180], [150, 60]], 'threeStep', 'met', 'met'],
])('steps %j under %s: annual %s, 36-month %s', (steps, edition, annual, threeYear) => {
  expect(judgeBank(steps, {}, edition)).toMatchObject({ annual, threeYear });
});

test('hiding a part of a run can only turn a verdict into “cannot tell”', () => {
  const step = fc.record({
    minutes: fc.integer({ min: 1, max: 90 }),
    kw: fc.integer({ min: 1, max: 200 }),
    gap: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 8 }), (steps) => {
      const whole = judge(steps.map((each) => ({ ...each, gap: false })));
      for (const [index, { verdict }] of judge(steps).entries())
        expect([whole[index].verdict, 'cannotTell']).toContain(verdict);
    }),
    { seed: 110, numRuns: 300 },
  );
});
