// Registers 55 to 312: meters, sensors and counters.
import type { Point } from '../../types';
import { above, group, i16, i32, named, numbered, u16, type Drafts } from '../../vocabulary';
import { duration, FAST, SLOW, voltages } from '../hgm/common';
import {
  amps,
  degrees,
  directVolts,
  LOW_WORD_FIRST,
  percent,
  plain,
  powerFactor,
  sensed,
  sensedTenths,
  volts,
  wide,
} from '../quantities';

const HERTZ_SCALE = 0.01;
const wholePercent = u16({ unit: '%' });
const signed = i16();
const ohms = sensedTenths('Ω');
const [kw, kvar, kva, kwh] = [wide('kW'), wide('kvar'), wide('kVA'), wide('kWh')];

const UNIT_GUESSED = { inferred: 'The manual gives no unit: this is the one that the controller’s own sensors use.' };
const UNSCALED = { help: 'The raw number: the manual gives no unit or scale.' };
const SET_AT_PANEL = 'Its unit depends on how the sensor is set up.';

// prettier-ignore
const generator = () => group('Generator', { prefix: 'generator', ...FAST }, voltages('generator', 'Generator', 75, HERTZ_SCALE), {
  currentL1: amps(95, 'Generator current L1', { role: 'generator.current.l1' }),
  currentL2: amps(96, 'Generator current L2', { role: 'generator.current.l2' }),
  currentL3: amps(97, 'Generator current L3', { role: 'generator.current.l3' }),
  activePower: kw(109, 'Generator power', { role: 'generator.power.active' }),
  reactivePower: kvar(117, 'Generator reactive power', { role: 'generator.power.reactive' }),
  apparentPower: kva(125, 'Generator apparent power', { role: 'generator.power.apparent' }),
  powerFactor: powerFactor(130, 'Generator power factor', { role: 'generator.power.factor' }),
  activePowerPercent: percent(88, 'Generator power, share of rating', { role: 'generator.power.percent' }),
  reactivePowerPercent: percent(90, 'Generator reactive power, share of rating'),
  earthCurrent: amps(98, 'Earth current'),
  earthCurrentPercent: wholePercent(132, 'Earth current, share of rating'),
  unbalancedCurrent: amps(133, 'Unbalanced current'),
  unbalancedCurrentPercent: wholePercent(131, 'Unbalanced current, share of rating'),
}, ...numbered(1, 3, (n, offset) => ({
  [`activePowerL${n}`]: kw(103 + 2 * offset, `Generator power L${n}`),
  [`reactivePowerL${n}`]: kvar(111 + 2 * offset, `Generator reactive power L${n}`),
  [`apparentPowerL${n}`]: kva(119 + 2 * offset, `Generator apparent power L${n}`),
  [`powerFactorL${n}`]: powerFactor(127 + offset, `Generator power factor L${n}`),
})));

// prettier-ignore
const utility = () => group('Utility', { prefix: 'utility', ...FAST }, voltages('utility', 'Utility', 55, HERTZ_SCALE), {
  rocof: i16({ unit: 'Hz', scale: HERTZ_SCALE })(65, 'Utility frequency change (ROCOF)'),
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
const engine = () => [
  ...group('Engine', { prefix: 'engine', ...FAST }, {
    speed: sensed('rpm')(141, 'Engine speed', { role: 'engine.speed' }),
    batteryVoltage: directVolts(142, 'Battery voltage', { role: 'engine.battery' }),
    chargerVoltage: directVolts(143, 'Charger voltage', { role: 'engine.charger' }),
    coolantTemperature: sensed('°C')(149, 'Coolant temperature', { role: 'engine.coolant' }),
    oilPressure: sensed('kPa')(151, 'Oil pressure', { role: 'engine.oilPressure' }),
    fuelLevel: sensed('%')(153, 'Fuel level', { role: 'engine.fuelLevel' }),
  }),
  ...group('Sensors', { prefix: 'sensors', ...FAST }, {
    coolantResistance: ohms(148, 'Temperature sensor resistance'),
    oilResistance: ohms(150, 'Oil pressure sensor resistance'),
    fuelResistance: ohms(152, 'Fuel level sensor resistance'),
    commonVoltage: i16({ scale: 0.01 })(216, 'Sensor common terminal', { help: 'The manual gives no unit.' }),
  }, ...numbered(1, 2, (n, offset) => {
    const [id, text] = [`sensor${n}`, `Auxiliary sensor ${n}`];
    return {
      [id]: sensed()(155 + 2 * offset, text, { ...named(id, text), help: SET_AT_PANEL }),
      [`${id}Resistance`]: ohms(154 + 2 * offset, `${text} resistance`, named(id, text)),
    };
  })),
  ...group('Engine ECU', { prefix: 'ecu', ...FAST }, {
    load: sensed('%')(161, 'Engine load'),
    coolantLevel: sensed('%')(162, 'Coolant level', UNIT_GUESSED),
    oilTemperature: sensed('°C')(163, 'Oil temperature', UNIT_GUESSED),
    coolantPressure: sensed('kPa')(164, 'Coolant pressure', UNIT_GUESSED),
    fuelPressure: sensed('kPa')(165, 'Fuel pressure', UNIT_GUESSED),
    fuelTemperature: sensed('°C')(166, 'Fuel temperature', UNIT_GUESSED),
    inletTemperature: sensed('°C')(167, 'Inlet temperature', UNIT_GUESSED),
    outletTemperature: sensed('°C')(168, 'Outlet temperature', UNIT_GUESSED),
    turboPressure: sensed('kPa')(169, 'Turbo pressure', UNIT_GUESSED),
    fuelRate: sensed()(170, 'Fuel consumption', UNSCALED),
    // A counter may really hold 32766, so its neighbour tells whether the ECU reports fuel at all.
    fuelUsed: i32({ inferred: LOW_WORD_FIRST })(171, 'Total fuel used', { ...UNSCALED, meaningfulWhen: above('ecu.fuelRate', -1) }),
    airPressure: sensed('kPa')(173, 'Air pressure', UNIT_GUESSED),
    intakeTemperature: sensed('°C')(174, 'Intake air temperature', UNIT_GUESSED),
  }),
];

// prettier-ignore
const paralleling = () => [
  ...group('Paralleling', { prefix: 'parallel', ...FAST }, {
    voltageDifference: volts(85, 'Voltage difference'),
    frequencyDifference: i16({ unit: 'Hz', scale: HERTZ_SCALE })(86, 'Frequency difference'),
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
  ...group('Counters', { prefix: 'engine', ...FAST },
    duration('engine', 'runHours', 199, 'Run hours', { role: 'engine.runHours' }),
    { starts: plain(202, 'Starts', { role: 'engine.starts' }) },
    duration('engine', 'hoursToService', 211, 'Time to service', { role: 'engine.hoursToService' }),
  ),
  ...group('Counters', { prefix: 'generator', ...FAST }, {
    energy: kwh(203, 'Energy generated', { role: 'generator.energy' }),
    reactiveEnergy: wide('kvarh')(205, 'Reactive energy generated'),
    apparentEnergy: wide('kVAh')(207, 'Apparent energy generated'),
  }),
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
