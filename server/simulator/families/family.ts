import type { ControllerSpec, SimulatedController, Wiring } from '../controller';

/** The simulator of each model id. */
export type Families = Record<string, new (spec: ControllerSpec, wiring: Wiring) => SimulatedController>;
