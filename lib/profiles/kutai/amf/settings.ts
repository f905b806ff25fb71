// Appendices 10 and 12: holding registers.
import type { Point } from '../../types';
import { code, codes, u16, type Drafts } from '../../vocabulary';
import { minutes, moduleSettings, seconds, tensOfVolts } from '../common';
import {
  action,
  battery,
  coolantSwitch,
  ctRatio,
  DISPLAYS,
  fuelSwitch,
  oilSwitch,
  OPTIONAL_CONTACTS,
  overloadDelay,
  overloadLimit,
  phases,
  serviceInterval,
  settingsGroup,
  speedLimits,
  startByOilSwitch,
  starting,
  stopping,
  userInput,
  USUAL_CT_AMPS,
  wholeAmps,
  wholeVolts,
  ZERO_IS_OFF,
} from '../genset/settings';

const fiveSeconds = u16({ unit: 's', scale: 5 });

const CORRECTIONS = codes({ up: [0, 'Add'], down: [1, 'Subtract'] });
const CT_POSITIONS = codes({ load: [0, 'Load side'], utility: [1, 'Utility side'], generator: [2, 'Generator side'] });
// The reverse of the transfer switches' table.
const REMOTE_TEST_LOADING = codes({ withLoad: [0, 'With load'], withoutLoad: [1, 'Without load'] });

const SWITCH_TYPES = codes({
  mccbOneMotor: [0, 'Moulded-case breakers, one motor (BTS)'],
  kutaiTs: [1, 'Kutai TS series'],
  contactors: [2, 'Contactors'],
});

const START_TRIGGERS = codes({
  utilityFailure: [0, 'A utility failure, after the start delay'],
  remoteSignal: [1, 'The remote start signal'],
});

const display = (address: number) => code(address, 'Panel display', DISPLAYS, { factory: 'cycling' });

const voltageLimits = (name: string, first: number): Drafts => ({
  voltageCorrectionSign: code(first, `${name} voltage correction direction`, CORRECTIONS, { factory: 'up' }),
  voltageCorrection: wholeVolts(first + 1, `${name} voltage correction`, { limits: [0, 99, 0] }),
  overVoltage: tensOfVolts(first + 2, `${name} high voltage limit`, { limits: [11, 50, 25] }),
  underVoltage: tensOfVolts(first + 3, `${name} low voltage limit`, { limits: [8, 47, 18] }),
});

// prettier-ignore
const shared = (own: Record<'system' | 'timers' | 'current', Drafts>): Point[] => [
  ...settingsGroup('System', null, { phases: phases(0) }, own.system),
  ...settingsGroup('Timers', null, {
    returnDelay: fiveSeconds(1, 'Return delay (TDEN)', { limits: [0, 60, 2], help: 'How long the utility must be back before the load returns to it.' }),
    transferDelay: fiveSeconds(2, 'Transfer delay (TDNE)', { limits: [0, 60, 2], help: 'How long the generator runs before it takes the load.' }),
    coolDown: fiveSeconds(3, 'Cool-down (TDEC)', { limits: [0, 60, 12], help: 'How long the engine runs on without load.' }),
    idleTime: fiveSeconds(4, 'Idle time', { limits: [0, 60, 0] }),
  }, own.timers),
  ...settingsGroup('Starting and stopping', null, starting(37), { startByOilSwitch: startByOilSwitch(40) }, stopping(41)),
  ...settingsGroup('Utility limits', 'utility', voltageLimits('Utility', 5), {
    voltageDelay: seconds(9, 'Utility voltage fault delay', { limits: [2, 99, 10] }),
  }),
  ...settingsGroup('Generator limits', 'generator', voltageLimits('Generator', 10), {
    voltageDelay: seconds(14, 'Generator voltage fault delay', { limits: [0, 99, 10], help: ZERO_IS_OFF }),
    voltageAction: action(15, 'a generator voltage fault', 'shutdown'),
  }, speedLimits(16, 5)),
  ...settingsGroup('Current', 'current', {
    ctPosition: code(21, 'Current transformer position', CT_POSITIONS, { factory: 'load' }),
    correctionSign: code(22, 'Current correction direction', CORRECTIONS, { factory: 'up' }),
    correction: wholeAmps(23, 'Current correction', { limits: [0, 99, 0] }),
  }, own.current, {
    overloadDelay: overloadDelay(26),
    overloadAction: action(27, 'overload', 'warning'),
  }),
  ...oilSwitch(28),
  ...coolantSwitch(30),
  ...fuelSwitch(32),
  ...battery(35),
];

// prettier-ignore
export const amf10Settings = (): Point[] => [
  ...shared({
    system: {
      remoteTestLoad: code(49, 'A test by the remote start signal runs', REMOTE_TEST_LOADING, { factory: 'withoutLoad' }),
      display: display(50),
      serviceInterval: serviceInterval(51, 25),
      ...moduleSettings(52),
    },
    timers: {},
    current: {
      ctRatio: ctRatio(24, USUAL_CT_AMPS, 100),
      overload: overloadLimit(25, 50, [1, 60, 2]),
    },
  }),
  ...userInput(1, 43),
  ...userInput(2, 46),
];

// prettier-ignore
export const amf11Settings = (): Point[] => [
  ...shared({
    system: {
      switchType: code(45, 'Switch type', SWITCH_TYPES, { factory: 'kutaiTs' }),
      display: display(49),
      startTrigger: code(50, 'In Auto the engine starts on', START_TRIGGERS, { factory: 'utilityFailure' }),
      serviceInterval: serviceInterval(52, 99),
      ...moduleSettings(53),
    },
    timers: {
      startDelay: minutes(51, 'Start delay (TDES)', { limits: [0, 60, 0], readOnly: true, help: 'How long the utility must be gone before the engine starts.' }),
    },
    current: {
      ctRatio: ctRatio(24, USUAL_CT_AMPS.slice(0, 15), 100),
      overload: overloadLimit(25, 10, [1, 99, 10]),
    },
  }),
  ...settingsGroup('Alarm inputs', 'fire', {
    switch: code(43, 'Fire alarm contact', OPTIONAL_CONTACTS, { factory: 'none' }),
    delay: seconds(44, 'Fire alarm delay', { limits: [2, 99, 10] }),
  }),
  ...userInput(2, 46),
];
