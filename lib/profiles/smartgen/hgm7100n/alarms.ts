// Registers 0 to 34: what has gone wrong, by what the controller does about it.
import type { Point } from '../../types';
import { auxiliarySensors, ENGINE_ACTIVE, stateIndications, summaries } from '../hgm/alarms';
import { area, causes, inputs } from '../hgm/causes';

const PLACED = { inferred: 'The manual’s table has lost rows here. The position is that of sibling models.' };

// prettier-ignore
const shutdowns = () => area('shutdown',
  causes(1, { emergencyStop: 0, overspeed: 1, underspeed: 2, speedSignalLost: 3, overFrequency: 4, underFrequency: 5 }),
  causes(1, { overVoltage: 6, underVoltage: 7, failedToStart: 8, overcurrent: 9, maintenanceDue: 10 }),
  causes(1, { reversePower: 12, overPower: 13, temperatureInput: 14, oilPressureInput: 15 }),
  causes(2, { levelInput: 1 }, PLACED),
  causes(2, { temperatureSensorOpen: 8, highTemperature: 9, oilSensorOpen: 12, lowOilPressure: 14 }),
  causes(3, { levelSensorOpen: 0, lowFuel: 2 }),
  auxiliarySensors(3),
  inputs(1, 7, [8, 0]),
);

/** Both trip areas are laid out alike. */
const tripCauses = (register: number) => [
  causes(register, { overcurrent: 0, maintenanceDue: 1, reversePower: 2, overPower: 3 }),
  inputs(1, 7, [register, 4]),
];

// prettier-ignore
const warnings = () => area('warning',
  causes(20, { overspeed: 0, speedSignalLost: 2, overFrequency: 3, overVoltage: 5, overcurrent: 7, failedToStop: 8, chargeFailed: 9 }),
  causes(20, { underspeed: 1, underFrequency: 4, underVoltage: 6 }, { onlyWhen: ENGINE_ACTIVE }),
  causes(20, { highBattery: 10, lowBattery: 11, maintenanceDue: 12, reversePower: 13, overPower: 14 }),
  causes(21, { phaseLoss: 0, phaseSequence: 1, temperatureSensorOpen: 8, highTemperature: 9, lowTemperature: 10 }),
  causes(21, { transferFailed: 7 }, PLACED),
  causes(21, { oilSensorOpen: 12, lowOilPressure: 14 }),
  causes(22, { levelSensorOpen: 0, lowFuel: 2 }),
  auxiliarySensors(22),
  inputs(1, 7, [29, 0], PLACED),
);

// prettier-ignore
const indications = () => area('indication',
  causes(31, { maintenanceDue: 1 }, PLACED),
  causes(32, { overcurrent: 13, reversePower: 14, overPower: 15 }),
  inputs(1, 7, [33, 0]),
);

export const alarms = (): Point[] => [
  ...summaries(),
  ...shutdowns(),
  ...area('tripAndStop', ...tripCauses(12)),
  ...area('trip', ...tripCauses(16)),
  ...warnings(),
  ...stateIndications(),
  ...indications(),
];
