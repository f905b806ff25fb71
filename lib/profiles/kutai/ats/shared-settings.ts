// Settings that several Kutai transfer switches have, each at its own address and with its own limits.
import type { Point } from '../../types';
import { code, codes, group, oneOf, u16, type Drafts, type Limits } from '../../vocabulary';
import { EXERCISE_INTERVALS, HOLDING, LOADING, minutes, plain, seconds, WEEKDAYS } from '../common';
import { onlyIf } from './sources';

export const twoSeconds = u16({ unit: 's', scale: 2 });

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

/** Writable on the wire, but no setting: the mode changes only by a command. */
// prettier-ignore
export const modeRegister = (...modes: string[]): Point[] =>
  group('Mode', { prefix: 'mode', ...HOLDING }, {
    register: code(0, 'Mode when the settings were last read', MODES.filter(({ value }) => modes.includes(value))),
  });

export const PHASES_AND_SWITCH: Drafts = {
  phases: code(1, 'Phases', PHASES, { factory: 'three' }),
  switchType: code(2, 'Switch type', SWITCH_TYPES, { factory: 'mccbOneMotor' }),
};

export const IF_THREE_PHASE = onlyIf(oneOf('settings.phases', 'three'));

export const display = (address: number) => code(address, 'Panel display', DISPLAYS, { factory: 'cycling' });

const timer =
  (label: string, help: string) =>
  (address: number, limits: Limits, time = seconds) =>
    time(address, label, { limits, help });

// prettier-ignore
export const TIMERS = {
  returnDelay: timer('Return delay (TDEN)', 'How long the utility must be back before the load returns to it.'),
  transferDelay: timer('Transfer delay (TDNE)', 'How long the generator runs before it takes the load.'),
  startDelay: timer('Start delay (TDES)', 'How long the utility must be gone before the engine starts.'),
  coolDown: timer('Cool-down (TDEC)', 'How long the engine runs on without load.'),
  offPositionDelay: timer('Pause in the off position', 'The load has no power during this pause.'),
};

export const exerciseGroup = (lines: Drafts): Point[] =>
  group('Exercise schedule', { prefix: 'settings.exercise', ...HOLDING }, lines);

// prettier-ignore
export const EXERCISE = {
  weekday: (address: number) => code(address, 'Exercise day', WEEKDAYS, { factory: 'saturday' }),
  hour: (address: number) => plain(address, 'Exercise starting hour', { limits: [0, 23, 12] }),
  interval: (address: number) => code(address, 'Exercise interval', EXERCISE_INTERVALS, { factory: 'weekly' }),
  duration: (address: number, limits: Limits) => minutes(address, 'Exercise length', { limits, ...(limits[0] === 0 && { help: '0 turns the exercise off.' }) }),
  load: (address: number, factory: 'withLoad' | 'withoutLoad') => code(address, 'Exercise runs', LOADING, { factory }),
};
