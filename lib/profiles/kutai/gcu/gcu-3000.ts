// Appendices 15 and 16.
import type { Condition, Point } from '../../types';
import {
  above,
  all,
  anyOn,
  bit,
  code,
  codes,
  group,
  joined,
  not,
  numbered,
  oneOf,
  u16,
  type Notes,
} from '../../vocabulary';
import { hertz, kutaiModel, METERS, minutes, moduleSettings, seconds, STATUS, tablesUpTo, volts } from '../common';
import { shutdowns, warnings } from '../genset/alarms';
import { currents, GATE, hoursAndBattery, lineVoltages, panel } from '../genset/readings';
import {
  action,
  battery,
  coolantDelay,
  ctRatio,
  DISPLAYS,
  fuelSwitch,
  oilDelay,
  OPTIONAL_CONTACTS,
  overloadDelay,
  overloadLimit,
  overspeedLimit,
  PHASES,
  serviceInterval,
  settingsGroup,
  startByOilSwitch,
  starting,
  stopping,
  underspeedLimit,
  userInput,
  USUAL_CT_AMPS,
  YES_NO,
  ZERO_IS_OFF,
} from '../genset/settings';
import { BEHAVIOUR, RUNNING } from './behaviour';
import { coolDown, currentCorrection, ratedFrequency, sensors, sequence, startByPickup, voltageLimits } from './shared';

const psi = u16({ unit: 'psi' });
const fiveDegrees = u16({ unit: '°C', scale: 5 });

const WIRINGS = [
  ...codes({ threeFourWire: [0, 'Three phase, four wires'] }),
  ...PHASES.map((phases) => ({ ...phases, raw: phases.raw + 1 })),
];

const OIL_SENSORS = codes({
  none: [0, 'Not fitted'],
  fitted: [1, 'Fitted'],
  ecu: [2, 'From the engine ECU, through a KCU-04'],
});

const PRESSURE_UNITS = codes({ psi: [0, 'psi'], bar: [1, 'bar'] });
const TEMPERATURE_UNITS = codes({ celsius: [0, '°C'], fahrenheit: [1, '°F'] });
const SMALL_DISPLAYS = codes({ hours: [1, 'Run hours'], frequency: [2, 'Frequency'], cycling: [3, 'Each in turn'] });

const THREE_PHASE = oneOf('settings.phases', 'threeFourWire', 'three');

const WITH_NEUTRAL = {
  meaningfulWhen: oneOf('settings.phases', 'threeFourWire'),
  inferred: 'Taken to mean nothing on a three-wire system too, which has no neutral.',
};

const sensor = (fitted: Condition, failure: string): Notes => ({
  meaningfulWhen: all(fitted, not(anyOn(`shutdown.${failure}`, `warning.${failure}`))),
  inferred:
    'Taken to mean nothing unless its sensor is fitted and sound, to keep its unit whichever one the panel shows, ' +
    'and to mark missing data as a GCU-100 does.',
});

// prettier-ignore
const readings = (): Point[] => [
  ...group('Generator', { prefix: 'generator', ...METERS }, lineVoltages('generator', 0, THREE_PHASE), ...numbered(1, 3, (n, offset) => ({
    [`voltageL${n}N`]: volts(3 + offset, `Generator voltage L${n}–N`, { role: `generator.voltage.l${n as 1 | 2 | 3}n`, ...WITH_NEUTRAL }),
  })), currents('generator', 6, THREE_PHASE), {
    frequency: hertz(9, 'Generator frequency', { role: 'generator.frequency' }),
    apparentPower: u16({ unit: 'kVA', scale: 0.1 })(15, 'Generator apparent power', { role: 'generator.power.apparent' }),
  }),
  ...group('Engine', { prefix: 'engine', ...METERS }, sensors(10,
    sensor(oneOf('settings.oil.sensor', 'fitted', 'ecu'), 'oilSensorOpen'),
    sensor(oneOf('settings.coolant.sensor', 'yes'), 'temperatureSensorOpen'),
  ), hoursAndBattery(12), {
    hoursToService: joined('hours', ['engine.hoursToService.minutes'], 'Time to service', { role: 'engine.hoursToService', meaningfulWhen: above('settings.serviceInterval', 0) }),
    'hoursToService.minutes': minutes(16, 'Time to service: minutes'),
  }),
  ...group('Engine', { prefix: 'engine', ...STATUS }, { heater: bit(32, 'Block heater on') }),
  ...panel(),
  ...shutdowns({
    overVoltage: 5, underVoltage: 6, overspeed: 7, underspeed: 8, overcurrent: 9, highTemperature: 10,
    lowOilPressure: 11, lowFuel: 12, input1: 13, input2: 14, speedSignalLost: 15, temperatureSensorOpen: 16,
    oilSensorOpen: 17, failedToStart: 18, emergencyStop: 19,
  }),
  ...warnings({
    overVoltage: 20, underVoltage: 21, overcurrent: 22, highTemperature: 23, lowOilPressure: 24, lowFuel: 25,
    input1: 26, input2: 27, temperatureSensorOpen: 28, oilSensorOpen: 29, maintenanceDue: 30, batteryVoltage: 31,
  }, RUNNING),
  ...sequence(33),
];

// The factory values that the manual prints for 16, 17 and 21 are none of their codes.
// prettier-ignore
const settings = (): Point[] => [
  ...settingsGroup('System', null, {
    phases: code(1, 'Phases', WIRINGS, { factory: 'threeFourWire' }),
    ratedFrequency: ratedFrequency(0),
    serviceInterval: serviceInterval(64, 99),
  }, moduleSettings(65)),
  ...settingsGroup('Panel', null, {
    buzzer: code(51, 'Sound the buzzer on an alarm', YES_NO, { factory: 'yes' }),
    display: code(61, 'Voltage and current display', DISPLAYS, { factory: 'cycling' }),
    displayNeutral: code(62, 'Show voltages to neutral on a four-wire system', YES_NO, { factory: 'yes' }),
    secondDisplay: code(63, 'Hours and frequency display', SMALL_DISPLAYS, { factory: 'frequency' }),
    pressureUnit: code(21, 'Oil pressure unit on the panel', PRESSURE_UNITS, { factory: null }),
    temperatureUnit: code(29, 'Temperature unit on the panel', TEMPERATURE_UNITS, { factory: 'celsius' }),
  }),
  ...settingsGroup('Starting and stopping', null, starting(40), {
    startByPickup: startByPickup(43),
    startByOilSensor: code(44, 'Detect a start by the oil pressure sensor', YES_NO, { factory: 'no' }),
    startByOilSwitch: startByOilSwitch(45),
    idleTime: minutes(49, 'Idle time', { limits: [0, 60, 0] }),
    warmUp: seconds(50, 'Warm-up before the load contactor closes', { limits: [0, 99, 10] }),
    coolDown: coolDown(48),
  }, stopping(46)),
  ...settingsGroup('Generator limits', 'generator', voltageLimits([1, 99, 5]), {
    frequencyDelay: seconds(15, 'Overspeed and underspeed delay', { limits: [0, 99, 5], help: ZERO_IS_OFF }),
    overFrequency: overspeedLimit(18),
    underFrequency: underspeedLimit(19),
  }),
  ...settingsGroup('Current', 'current', currentCorrection([1, 99, 5]), {
    ctRatio: ctRatio(11, USUAL_CT_AMPS, 100),
    overloadDelay: overloadDelay(12),
    overload: overloadLimit(13, 50, [1, 60, 2]),
    overloadAction: action(14, 'overload', 'warning'),
  }),
  ...settingsGroup('Magnetic pickup', 'pickup', {
    fitted: code(16, 'Magnetic pickup fitted', YES_NO, { factory: null }),
    detectsOverspeed: code(17, 'Detect overspeed by the magnetic pickup', YES_NO, { factory: null, help: 'Otherwise by the generator’s frequency.' }),
  }),
  ...settingsGroup('Oil', 'oil', {
    sensor: code(20, 'Oil pressure sensor', OIL_SENSORS, { factory: 'fitted' }),
    sensorFailureAction: action(22, 'a failed oil pressure sensor', 'warning'),
    delay: oilDelay(23, [0, 99, 10]),
    sensorProtects: code(24, 'Detect low oil pressure by the sensor', YES_NO, { factory: 'no' }),
    warningLimit: psi(25, 'Low oil pressure warning limit', { limits: [0, 99, 45] }),
    shutdownLimit: psi(26, 'Low oil pressure shutdown limit', { limits: [0, 99, 15] }),
    switch: code(27, 'Oil pressure switch', OPTIONAL_CONTACTS, { factory: 'normallyClosed' }),
  }),
  ...settingsGroup('Coolant', 'coolant', {
    sensor: code(28, 'Temperature sensor fitted', YES_NO, { factory: 'yes' }),
    sensorFailureAction: action(30, 'a failed temperature sensor', 'shutdown'),
    delay: coolantDelay(31),
    sensorProtects: code(32, 'Detect high temperature by the sensor', YES_NO, { factory: 'yes' }),
    warningLimit: fiveDegrees(33, 'High coolant temperature warning limit', { limits: [10, 20, 18] }),
    shutdownLimit: fiveDegrees(34, 'High coolant temperature shutdown limit', { limits: [10, 24, 21] }),
    controlsHeater: code(35, 'Switch the block heater by the sensor', YES_NO, { factory: 'no' }),
    heaterLimit: u16({ unit: '°C' })(36, 'Block heater turns off at', { limits: [0, 50, 25] }),
    switch: code(37, 'Coolant temperature switch', OPTIONAL_CONTACTS, { factory: 'normallyOpen' }),
  }),
  ...fuelSwitch(52, 0),
  ...battery(38),
  ...userInput(1, 55),
  ...userInput(2, 58),
];

export const GCU_3000 = kutaiModel({
  name: 'GCU-3000',
  kind: 'generator',
  minimumFirmware: '01.07',
  build: () => ({
    ...BEHAVIOUR,
    points: [...readings(), ...settings()],
    readable: tablesUpTo({ coil: 3, discrete: 39, input: 16, holding: 67 }),
    gate: GATE,
  }),
});
