import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alarmOf, raiseOf } from '@/test/support/channels';
import { composeMessage } from './message';
import { cut, duration, localTime, shortName } from './message-text';

const clearOf = (clearReason, changes = {}) => ({
  ...raiseOf({ active: false, clearedAt: '2026-03-08T07:03:29Z', clearReason, ...changes }),
  event: 'alarm.cleared',
});

test('a raise says what, where, when, what to check and the readings', () => {
  expect(composeMessage(raiseOf({ id: 'a1' }))).toMatchObject({
    subject: 'Shutdown: Low oil pressure - Generator 1, North clinic',
    summary: 'Raised at 2026-03-08 03:00:09 EDT.',
    details: ['What to do: Check the oil level.'],
    readings: [{ label: 'Coolant', text: '84.3 °C' }],
    path: '/alarms/a1',
  });
});

test('only a return to normal sounds like an all-clear', () => {
  expect(composeMessage(clearOf('normal'))).toMatchObject({
    headline: 'Cleared: Low oil pressure',
    summary: 'Back to normal at 2026-03-08 03:03:29 EDT, after 3 min 20 s.',
    severity: null,
  });
  for (const reason of ['explained', 'reconfigured', 'deviceRemoved']) {
    expect(JSON.stringify(composeMessage(clearOf(reason)))).not.toMatch(/cleared|normal/i);
  }
});

test('an escalation says how long nobody answered', () => {
  const { subject, summary } = composeMessage({ ...raiseOf(), escalatedAfterMinutes: 90 });
  expect(subject).toMatch(/^Not acknowledged\. Shutdown/);
  expect(summary).toContain('within 1 h 30 min');
});

test('a digest lists each alarm once, the worst active first, and counts the rest', () => {
  const warnings = Array.from({ length: 23 }, () => raiseOf({ severity: 'warning', label: 'Low fuel' }));
  const trip = raiseOf({ severity: 'trip', label: 'Overload', siteId: 'south', siteName: 'South', simulated: true });
  const events = [raiseOf({ id: 'over' }), ...warnings, trip, clearOf('normal', { id: 'over' })];
  const { subject, details, severity } = composeMessage({ kind: 'digest', events });
  expect([subject, severity]).toEqual(['25 alarms, 24 still active - 2 sites', 'trip']);
  expect(details[0]).toBe('Trip: Overload (Generator 1, South, simulated), 2026-03-08 03:00:09 EDT, active');
  expect(details.slice(20)).toEqual(['And 5 more.']);
});

test('whatever is simulated says so first', () => {
  const alarm = alarmOf({ simulated: true });
  for (const content of [
    { ...raiseOf(), alarm },
    { kind: 'digest', events: [{ alarm }] },
    { kind: 'notice', notice: { subject: 'A test is due', text: 'By Friday.', simulated: true } },
  ]) {
    expect(composeMessage(content).subject).toMatch(/^\[Simulated] /);
  }
});

test('a subject is one short, well-formed line whatever the names', () => {
  const name = fc.string({ unit: fc.constantFrom('a', ' ', '\r\n', '\u2028', '\u202E', '👩‍🔧', 'я'), size: 'large' });
  fc.assert(
    fc.property(name, name, name, (label, deviceName, siteName) => {
      const { subject } = composeMessage(raiseOf({ label, deviceName, siteName }));
      expect(subject).not.toMatch(/[\r\n\u2028\u202E\p{Cs}]/u);
      expect(subject.length).toBeLessThanOrEqual(175);
    }),
    { seed: 1 },
  );
});

test('a long name keeps its end, and a cut splits no character', () => {
  expect(shortName('East wing basement emergency generator 2', 30)).toBe('East wing basement…enerator 2');
  expect(cut('ab👩‍🔧cd', 6)).toBe('ab…');
});

test('times name their zone', () => {
  expect(localTime('2026-11-01T05:30:00Z', 'America/New_York')).toBe('2026-11-01 01:30:00 EDT');
  expect(localTime('2026-11-01T06:30:00Z', 'America/New_York')).toBe('2026-11-01 01:30:00 EST');
  expect(localTime('2026-01-01T18:30:00Z', 'Asia/Kolkata')).toBe('2026-01-02 00:00:00 GMT+5:30');
  expect([0, 59_999, 3_605_000, 90_000_000].map(duration)).toEqual(['0 s', '59 s', '1 h', '1 d 1 h']);
});
