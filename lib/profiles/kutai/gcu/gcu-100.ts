// Appendices 13 and 14.
import type { Point } from '../../types';
import { bit, code, codes, coil, command, group, on, oneOf, u16 } from '../../vocabulary';
import { hertz, kutaiModel, METERS, moduleSettings, seconds, STATUS, tablesUpTo } from '../common';
import { shutdowns, warnings } from '../genset/alarms';
import {
  currents,
  emergencyStopCoil,
  GATE,
  hoursAndBattery,
  lineVoltages,
  panel,
  THREE_PHASE,
  timeSinceService,
} from '../genset/readings';
import {
  action,
  battery,
  CONTACTS,
  coolantSwitch,
  ctRatio,
  fuelSwitch,
  oilSwitch,
  overloadDelay,
  phases,
  serviceInterval,
  settingsGroup,
  speedLimits,
  startByOilSwitch,
  starting,
  stopping,
  userInput,
  wholeVolts,
  YES_NO,
  ZERO_IS_OFF,
} from '../genset/settings';
import { BEHAVIOUR, RUNNING } from './behaviour';
import { coolDown, currentCorrection, ratedFrequency, sensors, sequence, startByPickup, voltageLimits } from './shared';

const CT_AMPS = [50, 100, 150, 200, 250, 300, 400, 500, 600, 750, 800, 1000, 1200, 1500, 1600, 2000, 3000];
const OIL_SWITCHES = [...CONTACTS, ...codes({ ecu: [2, 'From the engine ECU, through a KCU-04'] })];

const FROM_ECU = { meaningfulWhen: oneOf('settings.oil.switch', 'ecu'), help: 'Needs a KCU-04 module.' };

// prettier-ignore
const readings = (): Point[] => [
  ...group('Generator', { prefix: 'generator', ...METERS }, lineVoltages('generator', 0, THREE_PHASE), currents('generator', 3, THREE_PHASE), {
    frequency: hertz(6, 'Generator frequency', { role: 'generator.frequency' }),
  }),
  ...group('Engine', { prefix: 'engine', ...METERS }, sensors(7, FROM_ECU, FROM_ECU), hoursAndBattery(9), timeSinceService(12)),
  ...group('Engine', { prefix: 'engine', ...STATUS }, { standby: bit(5, 'Standing by in Auto') }),
  ...emergencyStopCoil(4),
  ...panel(),
  ...shutdowns({
    overVoltage: 6, underVoltage: 7, overspeed: 8, underspeed: 9, overcurrent: 10, highTemperature: 11,
    lowOilPressure: 12, lowFuel: 13, input1: 14, input2: 15, speedSignalLost: 16, chargeFailed: 17,
    failedToStart: 18, emergencyStop: 19, ecuOverspeed: 38, ecuUnderspeed: 39,
  }),
  ...warnings({
    overVoltage: 20, underVoltage: 21, underspeed: 22, overcurrent: 23, lowFuel: 24, input1: 25, input2: 26,
    speedSignalLost: 27, chargeFailed: 28, maintenanceDue: 29, batteryVoltage: 30,
    ecuOverspeed: 40, ecuUnderspeed: 41, highTemperature: 42, lowOilPressure: 43,
  }, RUNNING),
  ...sequence(31),
];

// prettier-ignore
const settings = (): Point[] => [
  ...settingsGroup('System', null, {
    phases: phases(0),
    ratedFrequency: ratedFrequency(1),
    serviceInterval: serviceInterval(50, 25),
  }, moduleSettings(51)),
  ...settingsGroup('Starting and stopping', null, starting(27, 2), {
    startByOilSwitch: startByOilSwitch(30),
    startByPickup: startByPickup(31),
    idleTime: seconds(32, 'Idle time', { limits: [0, 99, 0] }),
    coolDown: coolDown(35),
  }, stopping(33)),
  ...settingsGroup('Generator limits', 'generator', voltageLimits([0, 99, 0]), speedLimits(15, 10)),
  ...settingsGroup('Current', 'current', currentCorrection([0, 99, 0]), {
    ctRatio: ctRatio(11, CT_AMPS, 1000),
    overloadDelay: overloadDelay(12),
    overloadPercent: u16({ unit: '%' })(13, 'Overload limit', { limits: [30, 99, 80], help: 'A share of the current transformer’s rating: 80 % of 1000/5 is 800 A.' }),
    overloadAction: action(14, 'overload', 'shutdown'),
  }),
  ...settingsGroup('Magnetic pickup', 'pickup', {
    fitted: code(20, 'Magnetic pickup fitted', YES_NO, { factory: 'no' }),
    detectsOverspeed: code(21, 'Detect overspeed by the magnetic pickup', YES_NO, { factory: 'no' }),
    action: action(22, 'a lost speed signal', 'warning'),
  }),
  ...oilSwitch(23, OIL_SWITCHES),
  ...coolantSwitch(25),
  ...fuelSwitch(41),
  ...battery(36),
  ...settingsGroup('Battery', 'charging', {
    delay: seconds(38, 'Failed charging delay', { limits: [0, 99, 0], help: ZERO_IS_OFF }),
    underVoltage: wholeVolts(39, 'Charging alternator low voltage limit (D+)', { limits: [8, 25, 8] }),
    action: action(40, 'failed charging', 'warning'),
  }),
  ...userInput(1, 44),
  ...userInput(2, 47),
];

export const GCU_100 = kutaiModel({
  name: 'GCU-100',
  kind: 'generator',
  minimumFirmware: '01.05',
  build: () => ({
    ...BEHAVIOUR,
    points: [...readings(), ...settings()],
    readable: tablesUpTo({ coil: 4, discrete: 43, input: 12, holding: 53 }),
    gate: GATE,
    commands: [...BEHAVIOUR.commands, command('engine.emergencyStop', coil(4), on('shutdown.emergencyStop'))],
  }),
});
