// Registers 0 to 34 and 47 to 49: what has gone wrong, by what the controller does about it.
import type { Point } from '../../types';
import { bit } from '../../vocabulary';
import { auxiliarySensors, ENGINE_ACTIVE, stateIndications, summaries } from '../hgm/alarms';
import { area, causes, expansionInputs, inputs, plcFunctions, sensorFaults, type Flag } from '../hgm/causes';

const CYLINDERS = 'Compare the cylinder temperatures, and check the injectors.';

const each = (first: number, last: number, flags: (n: number, offset: number) => Flag[]) =>
  Array.from({ length: last - first + 1 }, (_, offset) => flags(first + offset, offset)).flat();

/** Two AIN24 modules of two registers each, and their cylinder bits elsewhere. */
// prettier-ignore
const ain24 = (firstRegister: number, cylinders: Flag['place']) => each(1, 2, (n, offset) => {
  const [id, text, register] = [`ain24Module${n}`, `AIN24 module ${n}`, firstRegister + 2 * offset];
  const cylinderBit = cylinders[1] + 2 * offset;
  return [
    { name: `${id}Link`, place: [register, 0], cause: [`Lost ${text} link`, 'Check that the module has power, and its data cable.'] },
    { name: `${id}ExhaustHigh`, place: [register, 1], cause: [`${text} exhaust temperature high`, 'Check the load, the air filter and the injectors.'] },
    ...each(15, 24, (sensor, position) => sensorFaults(`${id}Sensor${sensor}`, `${text} sensor ${sensor}`, [register, 2 + 3 * position])),
    { name: `${id}CylinderSpread`, place: [cylinders[0], cylinderBit], cause: [`${text} cylinder temperatures uneven`, CYLINDERS] },
    { name: `${id}CylinderHigh`, place: [cylinders[0], cylinderBit + 1], cause: [`${text} cylinder temperature high`, CYLINDERS] },
  ];
});

// prettier-ignore
const shutdowns = () => area('shutdown',
  causes(1, { emergencyStop: 0, overspeed: 1, underspeed: 2, speedSignalLost: 3, overFrequency: 4, underFrequency: 5 }),
  causes(1, { overVoltage: 6, underVoltage: 7, failedToStart: 8, overcurrent: 9, maintenanceDue: 10, ecu: 11 }),
  causes(1, { reversePower: 12, overPower: 13 }),
  causes(1, { temperatureInput: 14, oilPressureInput: 15 }, { inferred: 'The manual lists this cause twice. This one is taken to be the switch, and register 2 the sensor.' }),
  causes(2, { ecuLink: 0, mscId: 1, busVoltage: 2, phaseSequence: 3, busPhaseSequence: 4, currentImbalance: 5 }),
  causes(2, { earthFault: 6, excitationLost: 7, temperatureSensorOpen: 8, highTemperature: 9, oilSensorOpen: 12, lowOilPressure: 14 }),
  causes(3, { levelSensorOpen: 0 }),
  auxiliarySensors(3),
  inputs(1, 8, [8, 0]),
  plcFunctions(1, 20, [8, 12]),
  causes(10, { expansionInputLink: 2, expansionOutputLink: 3 }),
  expansionInputs(1, 16, [10, 4]),
  ain24(4, [11, 4]),
  each(1, 8, (n, offset) => sensorFaults(`ain8Sensor${n}`, `AIN8 sensor ${n}`, [49, 2 * offset], ['High', 'Low'])),
);

/** Both trip areas open alike. */
const tripInputs = (first: number): Flag[] => [
  ...causes(first, { overcurrent: 0, reversePower: 2, overPower: 3, expansionInputLink: 14, expansionOutputLink: 15 }),
  ...inputs(1, 8, [first, 4]),
  ...plcFunctions(1, 20, [first + 1, 0]),
  ...expansionInputs(1, 16, [first + 2, 6]),
];

// prettier-ignore
const trips = () => [
  ...area('tripAndStop',
    causes(12, { maintenanceDue: 1 }),
    causes(15, { utilityOverFrequency: 6, utilityUnderFrequency: 7, utilityOverVoltage: 8, utilityUnderVoltage: 9, utilityRocof: 10 }),
    causes(15, { utilityVectorShift: 11, syncFailed: 12, excitationLost: 13, earthFault: 14, currentImbalance: 15 }),
    tripInputs(12),
  ),
  ...area('trip',
    causes(19, { underVoltage: 6, overVoltage: 7, capacityShort: 8, utilityBreaker: 9, generatorBreaker: 10, mscTooFew: 11 }),
    causes(19, { excitationLost: 12, earthFault: 13, currentImbalance: 14, syncFailed: 15 }),
    tripInputs(16),
  ),
];

// prettier-ignore
const warnings = () => area('warning',
  causes(20, { overspeed: 0, speedSignalLost: 2, overFrequency: 3, overVoltage: 5, overcurrent: 7, failedToStop: 8, chargeFailed: 9 }),
  causes(20, { underspeed: 1, underFrequency: 4, underVoltage: 6 }, { onlyWhen: ENGINE_ACTIVE }),
  causes(20, { highBattery: 10, lowBattery: 11, maintenanceDue: 12, reversePower: 13, overPower: 14, ecu: 15 }),
  causes(21, { phaseLoss: 0, phaseSequence: 1, syncFailed: 2, currentImbalance: 3, earthFault: 4, excitationLost: 5 }),
  causes(21, { utilityBreaker: 6, generatorBreaker: 7, temperatureSensorOpen: 8, highTemperature: 9, lowTemperature: 10 }),
  causes(21, { governorLimit: 11, oilSensorOpen: 12, lowOilPressure: 14, regulatorLimit: 15 }),
  causes(22, { levelSensorOpen: 0, lowFuel: 2, capacityShort: 3, waterInFuel: 11 }),
  auxiliarySensors(22),
  causes(0, { hmp300Link: 15 }, { inferred: 'The manual gives it no severity.' }),
  causes(27, { gsmLink: 0, expansionInputLink: 1, expansionOutputLink: 2 }),
  causes(28, { utilityOverFrequency: 3, utilityUnderFrequency: 4, utilityOverVoltage: 5, utilityUnderVoltage: 6, utilityRocof: 7 }),
  causes(28, { utilityVectorShift: 8, frequencyMismatch: 9, mscTooFew: 10, ain8Link: 15 }),
  inputs(1, 8, [29, 0]),
  plcFunctions(1, 20, [29, 12]),
  expansionInputs(1, 16, [27, 3]),
  ain24(23, [28, 11]),
  each(1, 8, (n, offset) => sensorFaults(`ain8Sensor${n}`, `AIN8 sensor ${n}`, [47, 4 * offset])),
);

// prettier-ignore
const indications = () => [
  ...stateIndications({ gsmStartInhibited: bit([32, 8], 'Start by GSM inhibited') }),
  ...area('indication',
    causes(32, { overcurrent: 13, reversePower: 14, overPower: 15 }),
    causes(33, { expansionInputLink: 10, expansionOutputLink: 11, excitationLost: 13, currentImbalance: 15 }),
    causes(33, { earthFault: 14 }, { inferred: 'The manual repeats the name of the bit before. The other areas have earth fault here.' }),
    inputs(1, 8, [33, 0]),
    plcFunctions(1, 18, [31, 4]),
    plcFunctions(19, 19, [31, 3]),
    plcFunctions(20, 20, [32, 9]),
  ),
];

export const alarms = (): Point[] => [...summaries(), ...shutdowns(), ...trips(), ...warnings(), ...indications()];
