// Registers that mean the same on the HGM generator controllers.
import type { SourceKind } from '../../roles';
import type { Point } from '../../types';
import { codes, group, i16, joined, u16, type Drafts, type Notes } from '../../vocabulary';
import { degrees, plain, seconds, volts } from '../quantities';

export const STATUS = { table: 'holding', poll: 'status' } as const;
export const FAST = { table: 'holding', poll: 'fast' } as const;
export const SLOW = { table: 'holding', poll: 'slow' } as const;

export const ENGINE_STATUS = codes({
  standby: [0, 'At rest'],
  preheat: [1, 'Preheating'],
  fuelOn: [2, 'Fuel on'],
  cranking: [3, 'Cranking'],
  crankRest: [4, 'Resting between cranks'],
  safetyDelay: [5, 'Started, protections held off'],
  startIdle: [6, 'Idling after the start'],
  warmingUp: [7, 'Warming up'],
  waitingForLoad: [8, 'Ready for load'],
  running: [9, 'Running'],
  coolingDown: [10, 'Cooling down'],
  stopIdle: [11, 'Idling before the stop'],
  stopSolenoid: [12, 'Stop solenoid on'],
  waitingForStop: [13, 'Running down'],
  failedToStop: [14, 'Failed to stop'],
  afterStop: [15, 'Just stopped'],
});

export const REMOTE_START_STATUS = codes({
  idle: [0, 'No delay running'],
  startDelay: [1, 'Start delay'],
  stopDelay: [2, 'Stop delay'],
});

export const UTILITY_STATUS = codes({
  normal: [0, 'Normal'],
  returning: [1, 'Back, being confirmed'],
  abnormal: [2, 'Abnormal'],
  failing: [3, 'Failing, being confirmed'],
});

/** Six voltages, three angles and the frequency, in ten registers. */
export function voltages(id: SourceKind, name: string, first: number, hertzScale: number): Drafts {
  const hertz = i16({ unit: 'Hz', scale: hertzScale });
  return {
    voltageL1L2: volts(first, `${name} voltage L1–L2`, { role: `${id}.voltage.l1l2` }),
    voltageL2L3: volts(first + 1, `${name} voltage L2–L3`, { role: `${id}.voltage.l2l3` }),
    voltageL3L1: volts(first + 2, `${name} voltage L3–L1`, { role: `${id}.voltage.l3l1` }),
    voltageL1N: volts(first + 3, `${name} voltage L1–N`, { role: `${id}.voltage.l1n` }),
    voltageL2N: volts(first + 4, `${name} voltage L2–N`, { role: `${id}.voltage.l2n` }),
    voltageL3N: volts(first + 5, `${name} voltage L3–N`, { role: `${id}.voltage.l3n` }),
    angleL1: degrees(first + 6, `${name} phase angle L1`),
    angleL2: degrees(first + 7, `${name} phase angle L2`),
    angleL3: degrees(first + 8, `${name} phase angle L3`),
    frequency: hertz(first + 9, `${name} frequency`, { role: `${id}.frequency` }),
  };
}

/** Hours, minutes and seconds in three registers, and joined under `prefix.name`. */
export function duration(prefix: string, name: string, first: number, label: string, notes?: Notes): Drafts {
  const parts = ['hours', 'minutes', 'seconds'].map((part) => `${prefix}.${name}.${part}`);
  return {
    [name]: joined('hours', parts, label, notes),
    [`${name}.hours`]: u16({ unit: 'h' })(first, `${label}: whole hours`),
    [`${name}.minutes`]: u16({ unit: 'min' })(first + 1, `${label}: minutes`),
    [`${name}.seconds`]: seconds(first + 2, `${label}: seconds`),
  };
}

const version = u16({ scale: 0.1 });
const RELEASE_PARTS = ['Year', 'Month', 'Day'].map((part) => `controller.release${part}`);
const CLOCK_PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second'].map((part) => `clock.${part}`);

// prettier-ignore
export const controllerAndClock = (): Point[] => [
  ...group('Controller', { prefix: 'controller', ...SLOW }, {
    modelNumber: plain(217, 'Model number'),
    softwareVersion: version(218, 'Software version'),
    hardwareVersion: version(219, 'Hardware version'),
    releaseDate: joined('date', RELEASE_PARTS, 'Release date'),
    releaseYear: plain(220, 'Release year'),
    releaseMonth: plain(221, 'Release month'),
    releaseDay: plain(222, 'Release day'),
  }),
  ...group('Clock', { prefix: 'clock', ...SLOW }, {
    now: joined('dateTime', CLOCK_PARTS, 'Controller clock', { role: 'controller.clock' }),
    year: plain(225, 'Clock year'),
    month: plain(226, 'Clock month'),
    day: plain(227, 'Clock day'),
    weekday: plain(228, 'Clock weekday', { help: '0 to 6. The manual does not say which day is 0.' }),
    hour: plain(229, 'Clock hour'),
    minute: plain(230, 'Clock minute'),
    second: plain(231, 'Clock second'),
  }),
];
