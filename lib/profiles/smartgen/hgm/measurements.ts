// The engine's sensors and counters, which the HGM generator controllers keep in the same places.
import type { Point } from '../../types';
import { above, group, i32, named, numbered, type Drafts, type Notes } from '../../vocabulary';
import { duration, FAST } from '../lines';
import { LOW_WORD_FIRST, plain, sensed, sensedTenths, sensedVolts, wide } from '../quantities';

const ohms = sensedTenths('Ω');

export const UNIT_GUESSED = {
  inferred: 'The manual gives no unit: this is the one that the controller’s own sensors use.',
};
const UNSCALED = { help: 'The raw number: the manual gives no unit or scale.' };
export const SET_AT_PANEL = 'Its unit depends on how the sensor is set up.';

interface OwnReadings {
  sensors?: Drafts;
  ecu?: Drafts;
  /** For coolant temperature, oil pressure and fuel level. */
  senders?: Notes;
}

// prettier-ignore
export const engineReadings = ({ sensors = {}, ecu = {}, senders }: OwnReadings): Point[] => [
  ...group('Engine', { prefix: 'engine', ...FAST }, {
    speed: sensed('rpm')(141, 'Engine speed', { role: 'engine.speed' }),
    batteryVoltage: sensedVolts(142, 'Battery voltage', { role: 'engine.battery' }),
    chargerVoltage: sensedVolts(143, 'Charger voltage', { role: 'engine.charger' }),
    coolantTemperature: sensed('°C')(149, 'Coolant temperature', { role: 'engine.coolant', ...senders }),
    oilPressure: sensed('kPa')(151, 'Oil pressure', { role: 'engine.oilPressure', ...senders }),
    fuelLevel: sensed('%')(153, 'Fuel level', { role: 'engine.fuelLevel', ...senders }),
  }),
  ...group('Sensors', { prefix: 'sensors', ...FAST }, {
    coolantResistance: ohms(148, 'Temperature sensor resistance'),
    oilResistance: ohms(150, 'Oil pressure sensor resistance'),
    fuelResistance: ohms(152, 'Fuel level sensor resistance'),
  }, sensors, ...numbered(1, 2, (n, offset) => {
    const [id, text] = [`sensor${n}`, `Auxiliary sensor ${n}`];
    return {
      [id]: sensed()(155 + 2 * offset, text, { ...named(id, text), help: SET_AT_PANEL }),
      [`${id}Resistance`]: ohms(154 + 2 * offset, `${text} resistance`, named(id, text)),
    };
  })),
  ...group('Engine ECU', { prefix: 'ecu', ...FAST }, {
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
    fuelUsed: i32({ inferred: LOW_WORD_FIRST })(171, 'Total fuel used', { ...UNSCALED, meaningfulWhen: above('ecu.fuelRate', -1), inferred: 'Taken to mean nothing while the ECU reports no fuel consumption.' }),
  }, ecu),
];

// prettier-ignore
export const lifetimeCounters = (energyNotes?: Notes): Point[] => [
  ...group('Counters', { prefix: 'engine', ...FAST },
    duration('engine', 'runHours', 199, 'Run hours', { role: 'engine.runHours' }),
    { starts: plain(202, 'Starts', { role: 'engine.starts' }) },
    duration('engine', 'hoursToService', 211, 'Time to service', { role: 'engine.hoursToService' }),
  ),
  ...group('Counters', { prefix: 'generator', ...FAST }, {
    energy: wide('kWh')(203, 'Energy generated', { role: 'generator.energy', ...energyNotes }),
    reactiveEnergy: wide('kvarh')(205, 'Reactive energy generated', energyNotes),
    apparentEnergy: wide('kVAh')(207, 'Apparent energy generated', energyNotes),
  }),
];
