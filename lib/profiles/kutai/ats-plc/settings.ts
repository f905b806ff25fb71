// Appendix 05: holding registers.
import type { Point } from '../../types';
import { code, codes, group, i16, joined, u16 } from '../../vocabulary';
import { EXERCISE, exerciseGroup, TIMERS, twoSeconds } from '../ats/shared-settings';
import { faultDelay, frequencyLimits, GENERATOR, limitsGroup, UTILITY, voltageLimits } from '../ats/sources';
import { WIDE_VOLTAGE, type Source } from '../ats/sources';
import { BAUD_RATES, currentTransformers, HOLDING, minutes, moduleAddress, moduleBaudRate, plain } from '../common';
import { remoteControl, SETTINGS, WEEK_CLOCK_PARTS, weekClockParts } from '../common';

/** With these device numbers, the start delay is in minutes. */
export const START_DELAY_IN_MINUTES = [4, 8];

export const CLOCK_PARTS = { year: 'clock.year', month: 'clock.month', day: 'clock.day', ...WEEK_CLOCK_PARTS };

const twoMinutes = u16({ unit: 'min', scale: 2 });
const voltMargin = i16({ unit: 'V' });
const hertzMargin = i16({ unit: 'Hz' });

const ZERO_ENABLES = codes({ enabled: [0, 'Enabled'], disabled: [1, 'Disabled'] });
const LANGUAGES = codes({ chinese: [1, 'Traditional Chinese'], english: [3, 'English'], spanish: [5, 'Spanish'] });
const OWN_BAUD_RATES = BAUD_RATES.filter(({ value }) => value !== '115200' && value !== '14400');

const PHASES = codes({
  threeFourWire: [1, 'Three phase, four wires'],
  threeThreeWire: [2, 'Three phase, three wires'],
  single: [3, 'Single phase'],
});

const TRANSFORMERS = currentTransformers(
  0,
  [0, 50, 100, 150, 200, 250, 300, 400, 500, 600, 800, 1000, 1200, 1500, 1600, 2000, 2500, 3000, 4000, 5000, 6000],
);

const SWITCH_TYPES = codes({
  mccbOneMotor: [1, 'Moulded-case breakers, one motor'],
  mccbTwoMotors: [2, 'Two motors (MOT)'],
  airBreaker: [3, 'Air circuit breakers'],
  kutaiTs: [4, 'Kutai TS series'],
  doubleThrowOneCoil: [5, 'Double throw, one coil'],
  doubleThrowTwoCoils: [6, 'Double throw, two coils'],
});

// prettier-ignore
function protection(source: Source, first: number): Point[] {
  const { label } = source;
  const help = 'Added to the limit, it gives the value at which the warning clears.';
  return limitsGroup(source, voltageLimits(source, [first, first + 2], WIDE_VOLTAGE), {
    overVoltageReset: voltMargin(first + 1, `${label} high voltage reset margin`, { limits: [-20, 0, -5], help }),
    underVoltageReset: voltMargin(first + 3, `${label} low voltage reset margin`, { limits: [0, 20, 5], help }),
  }, faultDelay(source, 'voltage', first + 4, 10), frequencyLimits(source, [first + 5, first + 7]), {
    overFrequencyReset: hertzMargin(first + 6, `${label} high frequency reset margin`, { limits: [-10, 0, -1], help }),
    underFrequencyReset: hertzMargin(first + 8, `${label} low frequency reset margin`, { limits: [0, 10, 1], help }),
  }, faultDelay(source, 'frequency', first + 9, 10));
}

// prettier-ignore
export const settings = (deviceNumber?: number): Point[] => [
  ...group('System', SETTINGS, {
    phases: code(3, 'Phases', PHASES, { factory: 'threeThreeWire' }),
    currentTransformer: code(4, 'Current transformer', TRANSFORMERS, { factory: '1000/5' }),
    switchType: code(10, 'Switch type', SWITCH_TYPES, { factory: 'mccbOneMotor' }),
    phaseSequenceCheck: code(38, 'Protection from reversed phases', ZERO_ENABLES, { factory: 'disabled' }),
    language: code(0, 'Panel language', LANGUAGES, { factory: 'english', readOnly: true }),
    brightness: plain(1, 'Panel brightness', { limits: [0, 7, 5], readOnly: true }),
    screenSaver: minutes(2, 'Screen saver delay', { limits: [2, 11, 3], readOnly: true, help: '11 turns the screen saver off.' }),
    remoteControl: remoteControl(45),
    moduleBaudRate: moduleBaudRate(46, OWN_BAUD_RATES),
    moduleAddress: moduleAddress(47),
  }),
  ...group('Timers', SETTINGS, {
    returnDelay: TIMERS.returnDelay(5, [0, 900, 5], twoSeconds),
    transferDelay: TIMERS.transferDelay(6, [0, 900, 5], twoSeconds),
    startDelay: TIMERS.startDelay(7, [0, 150, 5], START_DELAY_IN_MINUTES.includes(deviceNumber ?? 0) ? twoMinutes : twoSeconds),
    coolDown: TIMERS.coolDown(8, [0, 900, 15], twoSeconds),
    offPositionDelay: TIMERS.offPositionDelay(9, [0, 150, 2], twoSeconds),
  }),
  ...protection(UTILITY, 18),
  ...protection(GENERATOR, 28),
  ...exerciseGroup({
    enabled: code(11, 'Scheduled exercise', ZERO_ENABLES, { factory: 'disabled' }),
    weekday: EXERCISE.weekday(14),
    hour: EXERCISE.hour(15),
    minute: plain(16, 'Exercise starting minute', { limits: [0, 59, 0] }),
    interval: EXERCISE.interval(13),
    duration: EXERCISE.duration(17, [1, 120, 5]),
    load: EXERCISE.load(12, 'withoutLoad'),
  }),
  ...group('Clock', { prefix: 'clock', ...HOLDING }, {
    now: joined('dateTime', ['clock.year', 'clock.month', 'clock.day', 'clock.hour', 'clock.minute'], 'Controller clock', { role: 'controller.clock' }),
    year: plain(39, 'Clock year', { limits: [2000, 2099, null] }),
    month: plain(40, 'Clock month', { limits: [1, 12, null] }),
    day: plain(41, 'Clock day', { limits: [1, 31, null] }),
  }, weekClockParts(42)),
];
