import { GenDeckError } from '@/lib/errors';
import type { ControllerSpec, SimulatedController, Wiring } from '../controller';
import { KUTAI_GENSETS } from './kutai/gensets';
import { KUTAI_SWITCHES } from './kutai/switches';
import { SMARTGEN } from './smartgen';

const FAMILY_OF_MODEL = new Map(Object.entries({ ...KUTAI_SWITCHES, ...KUTAI_GENSETS, ...SMARTGEN }));

export const SIMULATED_MODELS = [...FAMILY_OF_MODEL.keys()];

export function createController(spec: ControllerSpec, wiring: Wiring): SimulatedController {
  const Controller = FAMILY_OF_MODEL.get(spec.model);
  if (Controller) return new Controller(spec, wiring);
  const message = `There is no simulator for "${spec.model}". Use one of: ${SIMULATED_MODELS.join(', ')}.`;
  throw new GenDeckError('unknown_model', message, { field: 'model' });
}
