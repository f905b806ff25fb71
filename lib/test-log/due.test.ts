import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIESEL, RULES, runOf } from '@/test/support/test-log';
import { dayOf, daysBetween, instantOf, plusDays, plusMonths } from './days';
import { standingOf } from './due';
import { exerciseOf } from './exercise';
import { findingsOfRun } from './findings';
import { nextWindow } from './interval';

const SUBJECT = { deviceId: 'd', source: 'generator', name: 'Generator' };
const ZONES = ['America/New_York', 'Europe/Berlin', 'Australia/Lord_Howe', 'America/Santiago', 'Pacific/Kiritimati'];
const SIGNED = { signOff: { by: 'Operator' } };

const recordOf = (at, step = {}, { cause = 'test', ...marks } = {}) => ({
  ...findingsOfRun(runOf([{ minutes: 35, kw: 80, ...step }], { at, cause }), SUBJECT, DIESEL, RULES),
  ...{ notes: [], signOff: null, amendments: [], voided: false, ...marks },
});

function dueOf(records, now, { timeZone = 'UTC', interval = 'calendarMonth' } = {}) {
  const watched = { ...SUBJECT, nameplate: DIESEL, sinceMs: Date.parse('2027-01-05T12:00Z') };
  const { due } = standingOf(watched, records, { rules: { ...RULES, interval }, timeZone, nowMs: +new Date(now) });
  return Object.fromEntries(due.map((each) => [each.test, each]));
}

test('a test belongs to the site’s month, and is overdue from the site’s midnight', () => {
  const records = [recordOf('2028-02-01T04:30Z')];
  const monthly = (now) => dueOf(records, now, { timeZone: 'America/New_York' }).monthly;
  expect(monthly('2028-02-21T12:00Z')).toMatchObject({ dueOn: '2028-02-29', status: 'scheduled' });
  expect(monthly('2028-03-01T04:59Z').status).toBe('soon');
  expect(monthly('2028-03-01T05:00Z').status).toBe('overdue');
});

test('40 days are 40 days on the calendar, whatever the clocks do', () => {
  const times = fc.constantFrom('00:30', '01:30', '02:30', '23:59');
  fc.assert(
    fc.property(fc.constantFrom(...ZONES), fc.nat(1500), times, (timeZone, offset, time) => {
      const day = plusDays('2027-01-01', offset);
      const at = instantOf(day, time, timeZone);
      expect(new Intl.DateTimeFormat('sv', { timeZone }).format(at)).toBe(day);
      expect(dayOf(+at, timeZone)).toBe(day);
      const statusAt = (days, clock) =>
        dueOf([recordOf(at.toISOString())], instantOf(plusDays(day, days), clock, timeZone), {
          timeZone,
          interval: 'days20to40',
        }).monthly;
      const { dueOn, opensOn } = statusAt(1, '12:00');
      expect(daysBetween(day, opensOn)).toBe(20);
      // Only in spring can a series that has just begun be hurried, to fit twelve into its year.
      if (!/-0[45]-/.test(day)) expect(daysBetween(day, dueOn)).toBe(40);
      expect(statusAt(daysBetween(day, dueOn), '23:59').status).toBe('soon');
      expect(statusAt(daysBetween(day, dueOn) + 1, '00:00').status).toBe('overdue');
    }),
    { seed: 110, numRuns: 60 },
  );
});

test('testing anywhere in each window gives twelve a year, 20 to 40 days apart', () => {
  fc.assert(
    fc.property(fc.nat(30), fc.array(fc.nat(20), { minLength: 40, maxLength: 40 }), (first, earliness) => {
      const days = [plusDays('2027-01-01', first)];
      for (const early of earliness) {
        const { opensOn, dueOn } = nextWindow(days, 'days20to40');
        const day = plusDays(dueOn, -(early % 2) * Math.min(early, daysBetween(opensOn, dueOn)));
        expect(daysBetween(days.at(-1), day)).toSatisfy((apart) => apart >= 20 && apart <= 40);
        days.push(day);
      }
      for (const year of ['2027', '2028'])
        expect(days.filter((day) => day.startsWith(year)).length).toBeGreaterThanOrEqual(12);
    }),
    { seed: 110, numRuns: 30 },
  );
});

test('a test too soon after the last does not count, and an extra one does no harm', () => {
  expect(nextWindow(['2027-09-01', '2027-09-15'], 'days20to40').lastOn).toBe('2027-09-01');
  expect(nextWindow(['2027-09-01', '2027-09-22', '2027-10-06'], 'days20to40').lastOn).toBe('2027-10-06');
});

test('months that lack the day end on their last', () => {
  expect([plusMonths('2028-02-29', 12), plusMonths('2028-02-29', 36), plusMonths('2028-01-31', 1)]).toEqual([
    '2029-02-28',
    '2031-02-28',
    '2028-02-29',
  ]);
});

test('a light test keeps the interval and calls for a load bank, unless its month had a full one', () => {
  const light = recordOf('2028-02-10T12:00Z', { kw: 20 });
  expect(dueOf([light], '2028-03-02')).toMatchObject({
    monthly: { dueOn: '2028-03-31' },
    annual: { dueOn: '2029-02-10', certain: true },
  });
  expect(dueOf([light, recordOf('2028-02-20T12:00Z')], '2028-03-02').annual).toBeUndefined();
  const bank = recordOf('2028-06-01T12:00Z', { kw: 160, minutes: 245 }, { cause: 'manual' });
  const after = dueOf([light, bank], '2028-06-02');
  expect([after.annual, after.threeYear.dueOn, after.monthly.status]).toEqual([undefined, '2031-06-01', 'overdue']);
  expect(dueOf([recordOf('2028-02-10T12:00Z', { kw: undefined, kva: 90 })], '2028-03-02').annual.certain).toBe(false);
});

test.each([
  ['a light outage', { kw: 20 }, { cause: 'outage' }, false],
  ['a full outage', {}, { cause: 'outage' }, true],
  ['a doubtful test', {}, { cause: 'unknown' }, false],
  ['a doubtful test that is signed', {}, { cause: 'unknown', ...SIGNED }, true],
  ['a short test that is signed', { minutes: 20 }, SIGNED, false],
  ['a withdrawn test', {}, { voided: true }, false],
])('whether %s counts', (_, step, marks, counts) => {
  expect(dueOf([recordOf('2027-03-10T12:00Z', step, marks)], '2027-03-11').monthly).toMatchObject(
    counts ? { dueOn: '2027-04-30', certain: true } : { dueOn: '2027-02-28', certain: false, last: null },
  );
});

test('a signature does not turn an unmeasured load into one of the longer tests', () => {
  const record = recordOf('2027-03-10T12:00Z', { minutes: 300, kw: undefined, amps: 90 }, SIGNED);
  expect(dueOf([record], '2027-03-11')).toMatchObject({
    monthly: { last: { signed: true } },
    annual: { last: null, certain: false },
    threeYear: { last: null, certain: false },
  });
});

test('exercise days say how sure they are', () => {
  const exercise = (values, lastOn = null) =>
    exerciseOf(
      Object.entries({ weekday: 'saturday', hour: 9, duration: 10, load: 'withLoad', ...values }).map(
        ([name, value]) => ({ key: `settings.exercise.${name}`, value }),
      ),
      { month: '2027-03', today: '2027-03-10', lastOn },
    );
  const saturdays = ['2027-03-13', '2027-03-20', '2027-03-27'];
  expect(exercise({ minute: 5 })).toMatchObject({ time: '09:05', certainty: 'scheduled', days: saturdays });
  expect(exercise({ interval: 'twoWeeks' })).toMatchObject({ certainty: 'possible', days: saturdays });
  expect(exercise({ interval: 'twoWeeks' }, '2027-03-06')).toMatchObject({
    certainty: 'expected',
    days: ['2027-03-20'],
  });
  expect(exercise({ interval: 'twoWeeks' }, '2027-02-06').certainty).toBe('possible');
  for (const off of [{ duration: 0 }, { enabled: 'disabled' }, { interval: null }]) expect(exercise(off)).toBeNull();
});
