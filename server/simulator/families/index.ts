import { GenDeckError } from '@/lib/errors';
import type { ControllerSpec, SimulatedController, Wiring } from '../controller';
import { KutaiAts } from './kutai/ats';
import { Hgm8151 } from './smartgen/hgm8151';

type Family = new (spec: ControllerSpec, wiring: Wiring) => SimulatedController;

const FAMILY_OF_MODEL = new Map<string, Family>([
  ['ats-245-dc', KutaiAts],
  ['hgm8151', Hgm8151],
]);

export const SIMULATED_MODELS = [...FAMILY_OF_MODEL.keys()];

export function createController(spec: ControllerSpec, wiring: Wiring): SimulatedController {
  const Controller = FAMILY_OF_MODEL.get(spec.model);
  if (Controller) return new Controller(spec, wiring);
  const message = `There is no simulator for "${spec.model}". Use one of: ${SIMULATED_MODELS.join(', ')}.`;
  throw new GenDeckError('unknown_model', message, { field: 'model' });
}
