// Registers 55 to 312: meters, sensors and counters.
import type { Point } from '../../types';
import { group, i16, named, numbered, u16, type Drafts } from '../../vocabulary';
import { engineReadings, lifetimeCounters, SET_AT_PANEL, UNIT_GUESSED } from '../hgm/measurements';
import { duration, FAST, powers, SLOW, voltages } from '../lines';
import { amps, degrees, percent, plain, powerFactor, sensed, sensedTenths, volts, wide } from '../quantities';

const hertz = i16({ unit: 'Hz', scale: 0.01 });
const wholePercent = u16({ unit: '%' });
const signed = i16();
const [kw, kvar, kva, kwh] = [wide('kW'), wide('kvar'), wide('kVA'), wide('kWh')];

// prettier-ignore
const generator = () => group('Generator', { prefix: 'generator', ...FAST }, voltages('generator', 'Generator', 75, { hertz }), ...powers('generator', 'Generator', 95, 103), {
  activePowerPercent: percent(88, 'Generator power, share of rating', { role: 'generator.power.percent' }),
  reactivePowerPercent: percent(90, 'Generator reactive power, share of rating'),
  earthCurrent: amps(98, 'Earth current'),
  earthCurrentPercent: wholePercent(132, 'Earth current, share of rating'),
  unbalancedCurrent: amps(133, 'Unbalanced current'),
  unbalancedCurrentPercent: wholePercent(131, 'Unbalanced current, share of rating'),
});

// prettier-ignore
const utility = () => group('Utility', { prefix: 'utility', ...FAST }, voltages('utility', 'Utility', 55, { hertz }), {
  rocof: hertz(65, 'Utility frequency change (ROCOF)'),
  vectorShift: degrees(66, 'Utility vector shift'),
  currentL1: amps(134, 'Utility current L1', { role: 'utility.current.l1' }),
  currentL2: amps(178, 'Utility current L2', { role: 'utility.current.l2' }),
  currentL3: amps(179, 'Utility current L3', { role: 'utility.current.l3' }),
  activePowerPercent: percent(180, 'Utility power, share of rating', { role: 'utility.power.percent' }),
  reactivePowerPercent: percent(181, 'Utility reactive power, share of rating'),
  activePower: kw(182, 'Utility power', { role: 'utility.power.active' }),
  reactivePower: kvar(184, 'Utility reactive power', { role: 'utility.power.reactive' }),
  apparentPower: kva(186, 'Utility apparent power', { role: 'utility.power.apparent' }),
  powerFactor: powerFactor(188, 'Utility power factor', { role: 'utility.power.factor' }),
});

// prettier-ignore
const engine = () => engineReadings({
  sensors: { commonVoltage: i16({ scale: 0.01 })(216, 'Sensor common terminal', { help: 'The manual gives no unit.' }) },
  ecu: {
    load: sensed('%')(161, 'Engine load', { inferred: 'The manual gives no scale: whole percent.' }),
    airPressure: sensed('kPa')(173, 'Air pressure', UNIT_GUESSED),
    intakeTemperature: sensed('°C')(174, 'Intake air temperature', UNIT_GUESSED),
  },
});

// prettier-ignore
const paralleling = () => [
  ...group('Paralleling', { prefix: 'parallel', ...FAST }, {
    voltageDifference: volts(85, 'Voltage difference'),
    frequencyDifference: hertz(86, 'Frequency difference'),
    phaseDifference: degrees(87, 'Phase difference'),
    activePowerTarget: percent(89, 'Power target'),
    reactivePowerTarget: percent(91, 'Reactive power target'),
    governorOutput: percent(92, 'Governor output'),
    regulatorOutput: percent(93, 'Voltage regulator output'),
    activePower: kw(235, 'Power of all generators'),
    reactivePower: kvar(214, 'Reactive power of all generators'),
    unitCount: plain(234, 'Generators on the network'),
  }),
  ...group('Paralleling', { prefix: 'parallel', ...SLOW }, {
    id: plain(232, 'Network id'),
    priority: plain(233, 'Network priority'),
    currentUnitCount: signed(282, 'Current module count'),
    currentId: signed(283, 'Current module id'),
    currentPriority: signed(284, 'Current module priority'),
  }),
];

const userCounters = (letter: string, first: number): Drafts[] => [
  duration('counters', `runHours${letter}`, first, `Run hours, user counter ${letter}`),
  {
    [`starts${letter}`]: plain(first + 3, `Starts, user counter ${letter}`),
    [`energy${letter}`]: kwh(first + 4, `Energy, user counter ${letter}`),
  },
];

// prettier-ignore
const counters = () => [
  ...lifetimeCounters(),
  ...group('Counters', { prefix: 'counters', ...SLOW }, ...userCounters('A', 270), ...userCounters('B', 276)),
];

// prettier-ignore
const ain24 = (module: number, sensor1: number, sensor15: number) =>
  group(`AIN24 module ${module}`, { prefix: 'sensors', ...FAST }, ...numbered(1, 24, (n) => {
    const [id, text] = [`ain24Module${module}Sensor${n}`, `AIN24 module ${module} sensor ${n}`];
    const notes = { ...named(id, text), help: SET_AT_PANEL };
    return { [id]: n < 15 ? sensedTenths()(sensor1 + n - 1, text, notes) : sensed()(sensor15 + n - 15, text, notes) };
  }));

export const measurements = (): Point[] => [
  ...generator(),
  ...engine(),
  ...utility(),
  ...counters(),
  ...paralleling(),
  ...ain24(1, 285, 238),
  ...ain24(2, 299, 248),
  ...group('Controller', { prefix: 'controller', ...FAST }, { gsmSignal: signed(144, 'GSM signal strength') }),
];
