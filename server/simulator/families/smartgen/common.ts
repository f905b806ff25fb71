// What all of SmartGen's controllers do alike.
import type { SourceId } from '@/lib/profiles/roles';
import { FUNCTION, ILLEGAL, type Dialect } from '../../modbus/unit';
import type { PhysicalPlant } from '../../plant/plant';
import { SourceSensing } from '../../sequences/sensing';

export const DIALECT: Dialect = {
  functions: [FUNCTION.readHolding, FUNCTION.writeCoil, FUNCTION.writeRegister],
  maxRegistersWritten: 1,
  badRegisterCount: ILLEGAL.value,
};

/** Set at the panel, where no register shows them. */
export const USUAL_DELAYS = { startDelay: 1, transferDelay: 2, openPosition: 1, returnDelay: 30, coolingDown: 30 };
export const CONFIRM_SECONDS = 2;

export const senseSource = (plant: PhysicalPlant, source: SourceId) =>
  new SourceSensing(() => plant.supply(source), {
    overVolts: 1.2 * plant.spec.volts,
    underVolts: 0.85 * plant.spec.volts,
    voltageDelaySeconds: 1,
    overHertz: 1.1 * plant.spec.hertz,
    underHertz: 0.9 * plant.spec.hertz,
    frequencyDelaySeconds: 1,
    confirmSeconds: CONFIRM_SECONDS,
  });
