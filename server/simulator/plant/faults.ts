import type { PhysicalPlant } from './plant';

const BROWNOUT_LEVEL = 0.7;

const FAULTS = {
  outage: (plant, present) => (plant.utilityLevel = present ? 0 : 1),
  brownout: (plant, present) => (plant.utilityLevel = present ? BROWNOUT_LEVEL : 1),
  'fail-to-start': ({ engine }, present) => (engine.faults.willNotFire = present),
  'emergency-stop': ({ engine }, present) => (engine.faults.emergencyStop = present),
  'charger-failed': ({ engine }, present) => (engine.faults.chargerFailed = present),
  'oil-lost': ({ engine }, present) => (engine.faults.oilLost = present),
  overheating: ({ engine }, present) => (engine.faults.coolingFailed = present),
  'switch-jammed': ({ faults }, present) => (faults.switchJammed = present),
  'breaker-tripped': ({ faults }, present) => (faults.breakerTripped = present),
  'phases-reversed': ({ faults }, present) => (faults.phasesReversed = present),
} satisfies Record<string, (plant: PhysicalPlant, present: boolean) => unknown>;

export type PlantFault = keyof typeof FAULTS;
export const PLANT_FAULTS = Object.keys(FAULTS) as PlantFault[];

/** Where a plant has two utilities or two generators, the fault is the first one's. */
export function setFault(plant: PhysicalPlant, fault: PlantFault, present: boolean): void {
  FAULTS[fault](plant, present);
}
