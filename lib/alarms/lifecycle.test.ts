import fc from 'fast-check';
import { expect, test } from 'vitest';
import { smallController, smallProfile } from '@/test/support/small-controller';
import { judge } from './lifecycle';

function watch(edits = {}) {
  const { readings, set } = smallController(smallProfile(edits));
  const active = new Set();
  const poll = (values) => {
    set(values);
    return judge(readings, readings.takeChanges(), active).map(({ type, rule, key, reason }) => {
      if (type === 'raise') active.add(rule.key);
      else active.delete(key);
      return type === 'raise' ? `+${rule.key}` : `-${key} ${reason}`;
    });
  };
  return { poll, readings, active };
}

test('an alarm is raised once, and cleared by a good reading only', () => {
  const { poll } = watch();
  expect(poll({})).toEqual([]);
  expect(poll({ overspeed: true })).toEqual(['+overspeed']);
  expect(poll({ overspeed: null })).toEqual([]);
  expect(poll({ overspeed: true })).toEqual([]);
  expect(poll({ overspeed: false })).toEqual(['-overspeed normal']);
});

test('a stale bit raises nothing', () => {
  const { readings, set } = smallController();
  set({ overspeed: true });
  readings.markStale();
  expect(judge(readings, 'all', [])).toEqual([]);
});

test('a conditional alarm follows its condition, and holds while that is unknown', () => {
  const { poll } = watch();
  expect(poll({ lowVolts: true })).toEqual([]);
  expect(poll({ running: true })).toEqual(['+lowVolts']);
  expect(poll({ running: null })).toEqual([]);
  expect(poll({ running: false })).toEqual(['-lowVolts normal']);
});

test('a summary is an alarm only while nothing of its severities explains it', () => {
  const { poll } = watch();
  expect(poll({ anyShutdown: true, overspeed: true })).toEqual(['+overspeed']);
  expect(poll({ overspeed: null })).toEqual([]);
  expect(poll({ overspeed: false, lowFuel: true })).toEqual(['-overspeed normal', '+lowFuel', '+anyShutdown']);
  expect(poll({ overspeed: true })).toEqual(['+overspeed', '-anyShutdown explained']);
});

test('a summary is raised when its causes cannot be read', () => {
  expect(watch().poll({ overspeed: null, anyShutdown: true })).toEqual(['+anyShutdown']);
});

test('two summaries of one unknown cause make one alarm', () => {
  expect(watch().poll({ anyAlarm: true, anyShutdown: true })).toEqual(['+anyShutdown']);
});

test('a summary that its own condition turns off for a narrower one is no all-clear', () => {
  const onlyWhen = { point: 'anyShutdown', is: false };
  const { poll } = watch({
    anyAlarm: { alarm: { severity: 'warning', summarises: ['shutdown', 'warning'], onlyWhen } },
  });
  expect(poll({ anyAlarm: true })).toEqual(['+anyAlarm']);
  expect(poll({ anyShutdown: true })).toEqual(['+anyShutdown', '-anyAlarm explained']);
});

test('an alarm that the profile no longer has is ended', () => {
  const { readings } = smallController(smallProfile({ lowFuel: null }));
  expect(judge(readings, 'all', ['lowFuel'])).toEqual([{ type: 'clear', key: 'lowFuel', reason: 'reconfigured' }]);
});

test('judging only what changed leaves nothing for a full look to find', () => {
  const keys = ['running', 'overspeed', 'lowFuel', 'lowVolts', 'anyAlarm', 'anyShutdown'];
  const polls = fc.array(fc.dictionary(fc.constantFrom(...keys), fc.constantFrom(true, false, null)));
  const property = fc.property(polls, (steps) => {
    const { poll, readings, active } = watch();
    for (const values of steps) {
      poll(values);
      expect(judge(readings, 'all', active)).toEqual([]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
