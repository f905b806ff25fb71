// Appendix 02: holding registers.
import type { Point } from '../../types';
import { code, codes, group, joined, u16, type Limits } from '../../vocabulary';
import { EXERCISE_INTERVALS, LOADING, minutes, moduleSettings, plain, seconds, tensOfVolts, WEEKDAYS } from '../common';

export const DEVICE_NUMBERS = { returnDelayInMinutes: 0x36, fourHundredHertz: 0x39 };

/** In tens of volts. */
export interface VoltageLimits {
  over: Limits;
  under: Limits;
}

const HOLDING = { table: 'holding', poll: 'slow' } as const;
const SETTINGS = { prefix: 'settings', ...HOLDING };

const MODES = codes({ auto: [0, 'Auto'], off: [1, 'Off'], test: [2, 'Test'] });
const PHASES = codes({ single: [0, 'Single phase'], three: [1, 'Three phase'] });
const DISPLAYS = codes({ cycling: [0, 'Cycle through the readings'], fixed: [1, 'Stay on one reading'] });

const SWITCH_TYPES = codes({
  mccbOneMotor: [0, 'Moulded-case breakers, one motor (BTS)'],
  mccbTwoMotors: [1, 'Two motors (MOT)'],
  airBreaker: [2, 'Air circuit breakers'],
  doubleThrow: [3, 'Double throw, no off position'],
  doubleThrowWithOff: [4, 'Double throw with an off position'],
  kutaiTs: [5, 'Kutai TS series'],
  contactors: [6, 'Contactors'],
});

const AUXILIARY_SIGNALS = codes({
  transferFailed: [0, 'A transfer failed'],
  beforeTransfer: [1, 'A transfer is about to start'],
  beforeExercise: [2, 'An exercise is about to start'],
  onGenerator: [3, 'The load is on the generator'],
});

// prettier-ignore
function protection(name: 'Utility' | 'Generator', first: number, voltage: VoltageLimits, deviceNumber?: number): Point[] {
  const isFourHundredHertz = deviceNumber === DEVICE_NUMBERS.fourHundredHertz;
  const frequency = u16({ unit: 'Hz', scale: isFourHundredHertz ? 10 : 1 });
  return group(`${name} limits`, { prefix: `settings.${name.toLowerCase()}`, ...HOLDING }, {
    overVoltage: tensOfVolts(first, `${name} high voltage limit`, { limits: voltage.over }),
    underVoltage: tensOfVolts(first + 1, `${name} low voltage limit`, { limits: voltage.under }),
    voltageDelay: seconds(first + 2, `${name} voltage fault delay`, { limits: [0, 99, 1], help: '0 turns the voltage limits off.' }),
    overFrequency: frequency(first + 3, `${name} high frequency limit`, { limits: isFourHundredHertz ? [41, 50, 43] : [51, 75, 65] }),
    underFrequency: frequency(first + 4, `${name} low frequency limit`, { limits: isFourHundredHertz ? [30, 39, 37] : [40, 59, 55] }),
    frequencyDelay: seconds(first + 5, `${name} frequency fault delay`, { limits: [0, 99, 1], help: '0 turns the frequency limits off.' }),
  });
}

// prettier-ignore
export function settings(voltage: VoltageLimits, deviceNumber?: number): Point[] {
  const returnTime = deviceNumber === DEVICE_NUMBERS.returnDelayInMinutes ? minutes : seconds;
  return [
    // Writable on the wire, but no setting: the mode changes only by a command.
    ...group('Mode', { prefix: 'mode', ...HOLDING }, {
      register: code(0, 'Mode when the settings were last read', MODES),
    }),
    ...group('System', SETTINGS, {
      phases: code(1, 'Phases', PHASES, { factory: 'three' }),
      switchType: code(2, 'Switch type', SWITCH_TYPES, { factory: 'mccbOneMotor' }),
      testLoad: code(28, 'Test runs', LOADING, { factory: 'withLoad' }),
      display: code(29, 'Panel display', DISPLAYS, { factory: 'cycling' }),
      auxiliaryOutput: code(30, 'Auxiliary contact signals that', AUXILIARY_SIGNALS, { factory: 'beforeTransfer' }),
    }, moduleSettings(32)),
    ...group('Timers', SETTINGS, {
      returnDelay: returnTime(3, 'Return delay (TDEN)', { limits: [0, 999, 10], help: 'How long the utility must be back before the load returns to it.' }),
      transferDelay: seconds(4, 'Transfer delay (TDNE)', { limits: [0, 250, 10], help: 'How long the generator runs before it takes the load.' }),
      startDelay: seconds(5, 'Start delay (TDES)', { limits: [0, 30, 5], help: 'How long the utility must be gone before the engine starts.' }),
      coolDown: seconds(6, 'Cool-down (TDEC)', { limits: [0, 250, 30], help: 'How long the engine runs on without load.' }),
      offPositionDelay: seconds(7, 'Pause in the off position', { limits: [0, 99, 5], help: 'The load has no power during this pause.' }),
      advanceSignal: seconds(31, 'Notice before a transfer or exercise', { limits: [0, 99, 10] }),
    }),
    ...protection('Utility', 8, voltage, deviceNumber),
    ...protection('Generator', 14, voltage, deviceNumber),
    ...group('Exercise schedule', { prefix: 'settings.exercise', ...HOLDING }, {
      weekday: code(23, 'Exercise day', WEEKDAYS, { factory: 'saturday' }),
      hour: plain(24, 'Exercise starting hour', { limits: [0, 23, 12] }),
      interval: code(25, 'Exercise interval', EXERCISE_INTERVALS, { factory: 'weekly' }),
      duration: minutes(26, 'Exercise length', { limits: [0, 60, 0], help: '0 turns the exercise off.' }),
      load: code(27, 'Exercise runs', LOADING, { factory: 'withoutLoad' }),
    }),
    ...group('Clock', { prefix: 'clock', ...HOLDING }, {
      now: joined('weekTime', ['clock.weekday', 'clock.hour', 'clock.minute'], 'Controller clock', { role: 'controller.clock' }),
      weekday: code(20, 'Clock weekday', WEEKDAYS, { factory: null }),
      hour: plain(21, 'Clock hour', { limits: [0, 23, null] }),
      minute: plain(22, 'Clock minute', { limits: [0, 59, null] }),
    }),
  ];
}
