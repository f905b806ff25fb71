import { describe, expect, test } from 'vitest';
import { smallController, smallProfile } from '@/test/support/small-controller';
import { assess } from './assess';
import { batteryPastOf } from './past-checks';

const NOW = Date.parse('2027-03-10T12:00:00Z');
const ROLES = {
  volts: { role: 'engine.battery' },
  coolant: { role: 'engine.fuelLevel' },
  power: { role: 'engine.hoursToService' },
  phase: {
    role: 'controller.clock',
    codes: ['Wednesday 12:01', 'Wednesday 13:00'].map((value, raw) => ({ raw, value })),
  },
};

function device({ name = 'Set', kind = 'generator', values = {}, contact, plant, past, ...more } = {}) {
  const { readings, set } = smallController(smallProfile(kind === 'switch' ? {} : ROLES));
  set({ volts: 13.5, coolant: 80, power: 200, ...values });
  return {
    device: { id: name, name, kind, timeZone: 'UTC', pollIntervalMs: 1000, timeoutMs: 1500 },
    contact: { status: 'online', lastSeenAt: new Date(NOW - 500).toISOString(), ...contact },
    plant: { mode: 'auto', engine: 'stopped', sources: [], ...plant },
    past: { batteryVolts: { lately: null, before: null, highest: null }, starts: [], tests: [], ...past },
    ...{ readings, alarms: [], lockout: null, outOfService: null, ...more },
  };
}

const alarm = (severity, point = 'overspeed', origin = 'controller') => ({
  alarms: [{ origin, point, severity, label: 'Trouble' }],
});
const took = (...ranges) => ({
  past: { starts: ranges.map(([min, max]) => ({ ending: 'normal', crankToPowerSeconds: { min, max } })) },
});
const usual = [
  [4, 6],
  [4, 6],
  [5, 7],
];
const due = (more) => ({
  past: {
    tests: [{ subject: 'Set', test: 'monthly', status: 'soon', dueOn: '2027-03-01', certain: true, last: {}, ...more }],
  },
});
const trend = (before, lately) => ({ past: { batteryVolts: { before, lately, highest: before } } });
const OFFLINE = { contact: { status: 'offline' } };
const OFF = { plant: { mode: 'off' } };
const statusOf = (...devices) => assess(devices.map(device), NOW).status;

// prettier-ignore
test.each([
  ['contact', {}, 'ok', 'ready'],
  ['contact', OFFLINE, 'cannotTell', 'unknown'],
  ['contact', { contact: { status: 'connecting', lastSeenAt: null } }, 'cannotTell', 'unknown'],
  ['contact', { contact: { lastSeenAt: '2027-03-10T11:59:00Z' } }, 'cannotTell', 'unknown'],
  ['mode', { plant: { mode: 'unknown' } }, 'cannotTell', 'unknown'],
  ['mode', OFF, 'notReady', 'notReady'],
  ['mode', { plant: { mode: 'test' } }, 'atRisk', 'atRisk'],
  ['alarms', alarm('shutdown'), 'notReady', 'notReady'],
  ['alarms', { ...alarm('shutdown'), ...OFFLINE }, 'notReady', 'notReady'],
  ['alarms', alarm('warning'), 'atRisk', 'atRisk'],
  ['alarms', alarm('warning', 'generator.transferFailed'), 'notReady', 'notReady'],
  ['alarms', alarm('shutdown', 'rule.1', 'rule'), 'atRisk', 'atRisk'],
  ['alarms', alarm('warning', 'derived.onGenerator', 'derived'), 'ok', 'ready'],
  ['alarms', { values: { overspeed: null } }, 'cannotTell', 'unknown'],
  ['maintenance', { lockout: 'Oil change' }, 'atRisk', 'atRisk'],
  ['maintenance', { outOfService: 'Rebuild', ...OFFLINE }, 'notReady', 'notReady'],
  ['battery', { values: { volts: 12.2 } }, 'ok', 'ready'],
  ['battery', { values: { volts: 24.3 } }, 'atRisk', 'atRisk'],
  ['battery', { values: { volts: 15.6 } }, 'atRisk', 'atRisk'],
  ['battery', { values: { volts: 11.4 } }, 'notReady', 'notReady'],
  ['battery', { values: { volts: 9 }, plant: { engine: 'starting' } }, 'cannotTell', 'ready'],
  ['battery', trend(27, 27), 'notReady', 'notReady'],
  ['battery', { values: { volts: null } }, 'cannotTell', 'ready'],
  ['battery', { kind: 'switch' }, 'notReported', 'ready'],
  ['batteryTrend', trend(13.5, 13.2), 'ok', 'ready'],
  ['batteryTrend', trend(13.6, 13.2), 'atRisk', 'atRisk'],
  ['batteryTrend', {}, 'cannotTell', 'ready'],
  ['fuel', { values: { coolant: 24 } }, 'atRisk', 'atRisk'],
  ['fuel', { values: { coolant: 5 } }, 'notReady', 'notReady'],
  ['fuel', { values: { coolant: [32766] } }, 'cannotTell', 'ready'],
  ['fuel', { values: { coolant: 5 }, ...OFFLINE }, 'cannotTell', 'unknown'],
  ['startTime', took([5, 7], ...usual), 'ok', 'ready'],
  ['startTime', took([8, 10], ...usual), 'cannotTell', 'ready'],
  ['startTime', took([10, 12], ...usual), 'atRisk', 'atRisk'],
  ['startTime', took([10, 12], [4, 6]), 'cannotTell', 'ready'],
  ['startTime', { past: { starts: [{ ending: 'failedToStart' }] } }, 'atRisk', 'atRisk'],
  ['service', { values: { power: 10 } }, 'atRisk', 'atRisk'],
  ['service', { values: { power: 0 } }, 'cannotTell', 'ready'],
  ['service', { values: { power: 0 }, ...alarm('warning', 'warning.maintenanceDue') }, 'atRisk', 'atRisk'],
  ['lastTest', due({}), 'ok', 'ready'],
  ['lastTest', due({ status: 'overdue', certain: false, last: null }), 'atRisk', 'atRisk'],
  ['lastTest', due({ last: null }), 'cannotTell', 'ready'],
  ['lastTest', due({ status: 'overdue' }), 'atRisk', 'atRisk'],
  ['lastTest', due({ test: 'annual', status: 'overdue', certain: false }), 'cannotTell', 'ready'],
  ['clock', {}, 'ok', 'ready'],
  ['clock', { values: { phase: 'Wednesday 13:00' } }, 'atRisk', 'atRisk'],
])('%s with %j is %s, and the site %s', (name, evidence, checkStatus, siteStatus) => {
  const { status, checks, reasons } = assess([device(evidence)], NOW);
  expect([checks.find(({ check }) => check === name).status, status]).toEqual([checkStatus, siteStatus]);
  expect(reasons.length > 0).toBe(status !== 'ready');
});

test('a failure outranks an unknown, which outranks a risk, and a silent device is one reason', () => {
  const devices = [
    { name: 'A', lockout: 'Belts' },
    { name: 'B', ...OFFLINE },
    { name: 'C', ...OFF },
  ];
  expect(statusOf(...devices.slice(0, 2))).toBe('unknown');
  expect(assess(devices.map(device), NOW)).toMatchObject({
    status: 'notReady',
    reasons: [
      { deviceName: 'C', message: 'In Off, so it will not start by itself.' },
      { deviceName: 'B', message: 'No contact.' },
      { deviceName: 'A', message: 'Locked out for maintenance: Belts' },
    ],
  });
});

test('a site with no device, or with one that is not polled, is unknown', () => {
  expect(statusOf()).toBe('unknown');
  expect(assess([device(), { id: 'new', name: 'New' }], NOW).status).toBe('unknown');
});

describe('two generators', () => {
  const twin = { name: 'Switch', kind: 'switch', plant: { sources: [{ kind: 'generator' }, { kind: 'generator' }] } };
  const [one, two] = [{ name: 'One' }, { name: 'Two' }];

  test('stand in for each other only behind a switch that chooses between them', () => {
    expect(statusOf(twin, { ...one, ...OFF }, two)).toBe('atRisk');
    expect(statusOf({ ...one, ...OFF }, two)).toBe('notReady');
    expect(statusOf({ name: 'Plain', kind: 'switch' }, { ...one, ...OFF }, two)).toBe('notReady');
  });

  test('do not when the other is failed or unknown, or the switch is', () => {
    expect(statusOf(twin, { ...one, ...OFF }, { ...two, ...OFF })).toBe('notReady');
    expect(statusOf(twin, { ...one, ...OFF }, { ...two, ...OFFLINE })).toBe('notReady');
    expect(statusOf({ ...twin, ...alarm('warning', 'duty.bothFailed') }, one, two)).toBe('notReady');
    expect(statusOf({ ...twin, ...alarm('warning', 'generator.transferFailed') }, one, two)).toBe('atRisk');
  });
});

test("a battery's past is told by medians, and only from enough hours", () => {
  const hours = Array.from({ length: 100 }, (_, age) => ({ at: NOW - age * 3_600_000, volts: age < 30 ? 12.8 : 13.6 }));
  hours[2].volts = 14.4;
  expect(batteryPastOf(hours, NOW)).toEqual({ lately: 12.8, before: 13.6, highest: 14.4 });
  expect(batteryPastOf(hours.slice(11, 60), NOW)).toMatchObject({ lately: null, before: null });
});
