// The AMF and GCU controllers report one cause as a shutdown or as a warning, by what they are set to do about it.
import type { Condition, Point } from '../../types';
import { alarm, group, named, type Drafts } from '../../vocabulary';

interface Cause {
  label: string;
  advice: string;
  /** A resting generator has no voltage or speed, so this warning counts only while the engine runs. */
  normalAtRest?: true;
  nameable?: true;
}

const GOVERNOR = 'Check the governor, the fuel supply and the load.';
const REGULATOR = 'Check the voltage regulator, its sensing wires and the load.';
const SENSOR = 'Check the sensor and its wires.';
const WIRED = 'Check what is wired to this input.';

// prettier-ignore
const CAUSES = {
  emergencyStop: { label: 'Emergency stop', advice: 'Find out on site why it was stopped before anyone resets it.' },
  failedToStart: { label: 'Failed start', advice: 'Check the fuel, the battery and the starter.' },
  failedToStop: { label: 'Failed stop', advice: 'The engine may still be running. Check the fuel solenoid on site.' },
  overVoltage: { label: 'High generator voltage', advice: REGULATOR },
  underVoltage: { label: 'Low generator voltage', advice: REGULATOR, normalAtRest: true },
  overspeed: { label: 'Overspeed', advice: 'Check the governor and the speed sensing.' },
  underspeed: { label: 'Underspeed', advice: GOVERNOR, normalAtRest: true },
  ecuOverspeed: { label: 'Overspeed from the engine ECU', advice: 'Check the governor, and read the ECU’s fault codes.' },
  ecuUnderspeed: { label: 'Underspeed from the engine ECU', advice: GOVERNOR, normalAtRest: true },
  speedSignalLost: { label: 'Lost speed signal', advice: 'Check the magnetic pickup, its gap and its wires.' },
  overcurrent: { label: 'Overload', advice: 'Reduce the load, and look for a fault downstream.' },
  highTemperature: { label: 'High coolant temperature', advice: 'Let the engine cool, then check the coolant, the fan belt and the radiator.' },
  lowOilPressure: { label: 'Low oil pressure', advice: 'Check the oil level and look for leaks before the next start.' },
  lowFuel: { label: 'Low fuel level', advice: 'Refuel, and look for leaks.' },
  temperatureSensorOpen: { label: 'Failed temperature sensor', advice: SENSOR },
  oilSensorOpen: { label: 'Failed oil pressure sensor', advice: SENSOR },
  chargeFailed: { label: 'Failed charging', advice: 'Check the charging alternator and its belt.' },
  batteryVoltage: { label: 'Battery voltage out of limits', advice: 'Check the battery and its charger: the engine may not start.' },
  maintenanceDue: { label: 'Service due', advice: 'Service the engine, then reset the service timer at the panel.' },
  fire: { label: 'Fire alarm', advice: 'Follow the site’s fire procedure. Do not restart the engine until the room has been checked.' },
  input1: { label: 'Input 1', advice: WIRED, nameable: true },
  input2: { label: 'Input 2', advice: WIRED, nameable: true },
} satisfies Record<string, Cause>;

/** Each cause with its discrete input. */
export type AlarmInputs = Partial<Record<keyof typeof CAUSES, number>>;

function area(severity: 'shutdown' | 'warning', title: string, inputs: AlarmInputs, running?: Condition): Point[] {
  const lines = Object.entries(inputs).map(([name, address]): Drafts => {
    const { label, advice, normalAtRest, nameable }: Cause = CAUSES[name as keyof typeof CAUSES];
    const notes = { ...(nameable && named(name, label)), ...(normalAtRest && { onlyWhen: running }) };
    return { [name]: alarm(severity)(address, `${label} (${severity})`, advice, notes) };
  });
  return group(title, { prefix: severity, table: 'discrete', poll: 'status' }, ...lines);
}

/** A shutdown is latched, so it is an alarm whatever the engine is doing. */
export const shutdowns = (inputs: AlarmInputs) => area('shutdown', 'Shutdowns', inputs);
export const warnings = (inputs: AlarmInputs, running: Condition) => area('warning', 'Warnings', inputs, running);
