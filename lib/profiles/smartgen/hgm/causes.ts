// An HGM reports one cause in up to five areas, by what it is set to do about it. The words are kept once, here.
import type { Severity } from '../../roles';
import type { Point } from '../../types';
import { alarm, bit, group, named, type AlarmNotes, type Drafts } from '../../vocabulary';

type Cause = readonly [label: string, advice: string];

const GOVERNOR = 'Check the governor, the fuel supply and the load.';
const REGULATOR = 'Check the voltage regulator, its sensing wires and the load.';
const SHED_LOAD = 'Reduce the load, and look for a fault downstream.';
const SUPPLY = 'Check the incoming supply and the limits set for it.';
const COOLING = 'Let the engine cool, then check the coolant, the fan belt and the radiator.';
const OIL = 'Check the oil level and look for leaks before the next start.';
const SENSOR_WIRES = 'Check the sensor and its wires.';
const MODULE = 'Check that the module has power, and its data cable.';
const BREAKER = 'Check the breaker, its control supply and its position contact.';
const MSC = 'Check the link between the generators’ controllers, and that each has its own id.';

// prettier-ignore
const CAUSES = {
  emergencyStop: ['Emergency stop', 'Find out on site why it was pressed before anyone releases it.'],
  overspeed: ['Overspeed', 'Check the governor and the speed sensor.'],
  underspeed: ['Underspeed', GOVERNOR],
  speedSignalLost: ['Lost speed signal', 'Check the speed sensor, its gap and its wires.'],
  overFrequency: ['High generator frequency', GOVERNOR],
  underFrequency: ['Low generator frequency', GOVERNOR],
  overVoltage: ['High generator voltage', REGULATOR],
  underVoltage: ['Low generator voltage', REGULATOR],
  failedToStart: ['Failed start', 'Check the fuel, the battery and the starter.'],
  failedToStop: ['Failed stop', 'The engine may still be running. Check the fuel solenoid on site.'],
  overcurrent: ['Overcurrent', SHED_LOAD],
  overPower: ['Overload', SHED_LOAD],
  reversePower: ['Reverse power', 'Check the fuel supply, load sharing and the direction of the current transformers.'],
  maintenanceDue: ['Service due', 'Service the engine, then reset the service timer at the panel.'],
  ecu: ['Engine ECU', 'Read the fault code at the panel.'],
  ecuLink: ['Lost ECU link', 'Check that the ECU has power, and the CAN wiring.'],
  temperatureInput: ['High temperature switch', COOLING],
  oilPressureInput: ['Low oil pressure switch', OIL],
  levelInput: ['Low level switch', 'Check the level that this switch watches, fuel or coolant, and look for leaks.'],
  highTemperature: ['High coolant temperature', COOLING],
  lowTemperature: ['Low coolant temperature', 'Check the block heater: a cold engine may not start.'],
  lowOilPressure: ['Low oil pressure', OIL],
  lowFuel: ['Low fuel level', 'Refuel, and look for leaks.'],
  waterInFuel: ['Water in the fuel', 'Drain the water separator and test the fuel.'],
  temperatureSensorOpen: ['Open temperature sensor', SENSOR_WIRES],
  oilSensorOpen: ['Open oil pressure sensor', SENSOR_WIRES],
  levelSensorOpen: ['Open fuel level sensor', SENSOR_WIRES],
  chargeFailed: ['Failed charging', 'Check the charging alternator and its belt.'],
  highBattery: ['High battery voltage', 'Check the battery charger.'],
  lowBattery: ['Low battery voltage', 'Check the battery and its charger: the engine may not start.'],
  phaseLoss: ['Lost generator phase', 'Check the output cables and the sensing fuses.'],
  phaseSequence: ['Wrong generator phase order', 'Check the order of the output cables and sensing wires.'],
  currentImbalance: ['Unbalanced current', 'Check how the load is spread over the phases.'],
  earthFault: ['Earth fault', 'Have an electrician find the fault before the next start.'],
  excitationLost: ['Lost excitation', 'Check the voltage regulator and the exciter.'],
  busVoltage: ['Bus voltage fault', 'Check the bus and its sensing wires.'],
  busPhaseSequence: ['Wrong bus phase order', 'Check the order of the bus sensing wires.'],
  syncFailed: ['Failed synchronising', 'Check that the governor and the voltage regulator follow the controller.'],
  frequencyMismatch: ['Large frequency difference', 'Check the governor’s base speed.'],
  governorLimit: ['Governor output limit', 'Check the governor’s base speed and the range of its input.'],
  regulatorLimit: ['Voltage regulator output limit', 'Check the regulator’s base voltage and the range of its input.'],
  capacityShort: ['Capacity shortfall', 'Start another generator or reduce the load.'],
  mscId: ['Generator network id', MSC],
  mscTooFew: ['Too few generators online', MSC],
  utilityBreaker: ['Utility breaker failure', BREAKER],
  generatorBreaker: ['Generator breaker failure', BREAKER],
  transferFailed: ['Failed transfer', BREAKER],
  utilityOverFrequency: ['High utility frequency', SUPPLY],
  utilityUnderFrequency: ['Low utility frequency', SUPPLY],
  utilityOverVoltage: ['High utility voltage', SUPPLY],
  utilityUnderVoltage: ['Low utility voltage', SUPPLY],
  utilityRocof: ['Fast utility frequency change', SUPPLY],
  utilityVectorShift: ['Utility vector shift', SUPPLY],
  expansionInputLink: ['Lost input expander link', MODULE],
  expansionOutputLink: ['Lost output expander link', MODULE],
  gsmLink: ['Lost GSM modem link', MODULE],
  ain8Link: ['Lost AIN8 link', MODULE],
  hmp300Link: ['Lost HMP300 link', MODULE],
} satisfies Record<string, Cause>;

const AREAS = {
  shutdown: { title: 'Shutdowns', action: 'shutdown', severity: 'shutdown' },
  tripAndStop: { title: 'Trips that stop the engine', action: 'trip and stop', severity: 'trip' },
  trip: { title: 'Trips', action: 'trip', severity: 'trip' },
  warning: { title: 'Warnings', action: 'warning', severity: 'warning' },
  indication: { title: 'Indications', action: 'indication', severity: null },
} satisfies Record<string, { title: string; action: string; severity: Severity | null }>;

type Place = readonly [register: number, bit: number];

/** A cause at its place, in no area yet. */
export interface Flag {
  name: string;
  place: Place;
  cause: Cause;
  notes?: AlarmNotes;
}

/** The named causes of one register, each with its bit. */
export const causes = (
  register: number,
  bits: Partial<Record<keyof typeof CAUSES, number>>,
  notes?: AlarmNotes,
): Flag[] =>
  Object.entries(bits).map(([name, position]) => ({
    name,
    place: [register, position],
    cause: CAUSES[name as keyof typeof CAUSES],
    notes,
  }));

const run =
  (id: string, text: string, advice: string) =>
  (first: number, last: number, [register, firstBit]: Place, notes?: AlarmNotes): Flag[] =>
    Array.from({ length: last - first + 1 }, (_, offset) => {
      const [name, label] = [`${id}${first + offset}`, `${text} ${first + offset}`];
      return {
        name,
        place: [register, firstBit + offset],
        cause: [label, advice],
        notes: { ...named(name, label), ...notes },
      };
    });

const WIRED = 'Check what is wired to this input.';
export const inputs = run('input', 'Input', WIRED);
export const expansionInputs = run('expansionInput', 'Expansion input', WIRED);
export const plcFunctions = run('plc', 'PLC function', 'Look up this function in the controller’s PLC program.');

const SENSOR_FAULTS = {
  Open: SENSOR_WIRES,
  High: 'Check what this sensor measures, and its high limit.',
  Low: 'Check what this sensor measures, and its low limit.',
};

/** A programmable sensor's faults, on bits that follow each other. */
export const sensorFaults = (
  id: string,
  text: string,
  [register, firstBit]: Place,
  faults: readonly (keyof typeof SENSOR_FAULTS)[] = ['Open', 'High', 'Low'],
): Flag[] =>
  faults.map((fault, offset) => ({
    name: `${id}${fault}`,
    place: [register, firstBit + offset],
    cause: [`${text} ${fault.toLowerCase()}`, SENSOR_FAULTS[fault]],
    notes: named(id, text),
  }));

export function area(prefix: keyof typeof AREAS, ...flags: Flag[][]): Point[] {
  const { title, action, severity } = AREAS[prefix];
  const lines = flags.flat().map(({ name, place, cause: [cause, advice], notes }): Drafts => {
    const label = `${cause} (${action})`;
    return { [name]: severity ? alarm(severity)(place, label, advice, notes) : bit(place, label, notes) };
  });
  return group(title, { prefix, table: 'holding', poll: 'status' }, ...lines);
}
