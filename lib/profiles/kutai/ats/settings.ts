// Appendices 02 and 03: holding registers.
import type { Point } from '../../types';
import { code, codes, group } from '../../vocabulary';
import { LOADING, minutes, moduleSettings, remoteControl, seconds, SETTINGS, weekClock } from '../common';
import { display, EXERCISE, exerciseGroup, modeRegister, PHASES_AND_SWITCH, TIMERS } from './shared-settings';
import { faultDelay, frequencyLimits, GENERATOR, limitsGroup, USUAL_FREQUENCY, UTILITY } from './sources';
import { voltageLimits, type Band, type Source } from './sources';

export const DEVICE_NUMBERS = { returnDelayInMinutes: 0x36, fourHundredHertz: 0x39 };

/** In tens of hertz. */
const FOUR_HUNDRED_HERTZ: Band = { over: [41, 50, 43], under: [30, 39, 37] };

const AUXILIARY_SIGNALS = codes({
  transferFailed: [0, 'A transfer failed'],
  beforeTransfer: [1, 'A transfer is about to start'],
  beforeExercise: [2, 'An exercise is about to start'],
  onGenerator: [3, 'The load is on the generator'],
});

const MODE_SIGNALS = codes({ inAuto: [4, 'The controller is in Auto'], inOff: [5, 'The controller is in Off'] });

export interface Particulars {
  voltage: Band;
  /** Its auxiliary contact can also tell the mode. */
  signalsMode?: true;
}

function protection(source: Source, first: number, voltage: Band, deviceNumber?: number): Point[] {
  const [band, scale] =
    deviceNumber === DEVICE_NUMBERS.fourHundredHertz ? [FOUR_HUNDRED_HERTZ, 10] : [USUAL_FREQUENCY, 1];
  return limitsGroup(
    source,
    voltageLimits(source, [first, first + 1], voltage),
    faultDelay(source, 'voltage', first + 2, 1),
    frequencyLimits(source, [first + 3, first + 4], band, scale),
    faultDelay(source, 'frequency', first + 5, 1),
  );
}

// prettier-ignore
export const settings = ({ voltage, signalsMode }: Particulars, deviceNumber?: number): Point[] => [
  ...modeRegister('auto', 'off', 'test'),
  ...group('System', SETTINGS, PHASES_AND_SWITCH, {
    testLoad: code(28, 'Test runs', LOADING, { factory: 'withLoad' }),
    display: display(29),
    auxiliaryOutput: code(30, 'Auxiliary contact signals that', [...AUXILIARY_SIGNALS, ...(signalsMode ? MODE_SIGNALS : [])], { factory: 'beforeTransfer' }),
  }, moduleSettings(32)),
  ...group('Timers', SETTINGS, {
    returnDelay: TIMERS.returnDelay(3, [0, 999, 10], deviceNumber === DEVICE_NUMBERS.returnDelayInMinutes ? minutes : seconds),
    transferDelay: TIMERS.transferDelay(4, [0, 250, 10]),
    startDelay: TIMERS.startDelay(5, [0, 30, 5]),
    coolDown: TIMERS.coolDown(6, [0, 250, 30]),
    offPositionDelay: TIMERS.offPositionDelay(7, [0, 99, 5]),
    advanceSignal: seconds(31, 'Notice before a transfer or exercise', { limits: [0, 99, 10] }),
  }),
  ...protection(UTILITY, 8, voltage, deviceNumber),
  ...protection(GENERATOR, 14, voltage, deviceNumber),
  ...exerciseGroup({
    weekday: EXERCISE.weekday(23),
    hour: EXERCISE.hour(24),
    interval: EXERCISE.interval(25),
    duration: EXERCISE.duration(26, [0, 60, 0]),
    load: EXERCISE.load(27, 'withoutLoad'),
  }),
  ...weekClock(20),
];

const ATS_245AG_VOLTAGE: Band = { over: [21, 30, 27], under: [16, 24, 18] };

// prettier-ignore
export const ats245agSettings = (): Point[] => [
  ...modeRegister('auto', 'off', 'test'),
  ...group('System', SETTINGS, { remoteControl: remoteControl(17, 'enabled') }),
  ...group('Timers', SETTINGS, {
    returnDelay: TIMERS.returnDelay(1, [0, 999, 10]),
    transferDelay: TIMERS.transferDelay(2, [0, 250, 10]),
    startDelay: TIMERS.startDelay(3, [0, 30, 5]),
    coolDown: TIMERS.coolDown(4, [0, 999, 0]),
    offPositionDelay: TIMERS.offPositionDelay(5, [0, 25, 2]),
  }),
  ...limitsGroup(UTILITY, voltageLimits(UTILITY, [6, 7], ATS_245AG_VOLTAGE)),
  ...limitsGroup(GENERATOR, voltageLimits(GENERATOR, [8, 9], ATS_245AG_VOLTAGE)),
  ...exerciseGroup({
    weekday: EXERCISE.weekday(13),
    hour: EXERCISE.hour(14),
    duration: EXERCISE.duration(15, [0, 99, 0]),
    load: EXERCISE.load(16, 'withLoad'),
  }),
  ...weekClock(10),
];
