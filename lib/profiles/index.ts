import { GenDeckError } from '../errors';
import { KUTAI_MODELS } from './kutai';
import { SMARTGEN_MODELS } from './smartgen';
import type { Model } from './types';

export const MODELS: readonly Model[] = [...KUTAI_MODELS, ...SMARTGEN_MODELS];

export const findModel = (id: string): Model | undefined => MODELS.find((model) => model.id === id);

export function requireModel(id: string): Model {
  const model = findModel(id);
  if (model) return model;
  const ids = MODELS.map((known) => known.id).join(', ');
  throw new GenDeckError('unknown_model', `There is no model "${id}". Use one of: ${ids}.`, { field: 'model' });
}
