import type { ConnectionTestInput, ModelInfo } from '@/lib/api/fleet';
import { GenDeckError } from '@/lib/errors';
import { findModel, MODELS } from '@/lib/profiles';
import { nameablesOf, type PointNames } from '@/lib/profiles/names';
import type { Model } from '@/lib/profiles/types';

export const modelInfoOf = ({ id, name, vendor, kind, maxUnitId, options }: Model): ModelInfo => ({
  id,
  name,
  vendor,
  kind,
  maxUnitId,
  options: options.map(({ key, label, help, choices }) => ({ key, label, help, choices: [...choices] })),
});

const invalid = (field: string, fault: string) => new GenDeckError('invalid_input', `${field} ${fault}.`, { field });

/** Checks what a schema cannot, because it depends on the model. */
export function checkModel(
  input: Pick<ConnectionTestInput, 'model' | 'unitId' | 'options'> & { pointNames?: PointNames },
) {
  const model = findModel(input.model);
  if (!model) throw invalid('model', `must be one of: ${MODELS.map(({ id }) => id).join(', ')}`);
  if (input.unitId > model.maxUnitId)
    throw invalid('unitId', `must be at most ${model.maxUnitId} on the ${model.name}`);

  for (const [key, value] of Object.entries(input.options)) {
    const values = model.options.find((option) => option.key === key)?.choices.map((choice) => choice.value);
    if (!values) throw invalid(`options.${key}`, `is not an option of the ${model.name}`);
    if (!values.includes(value)) throw invalid(`options.${key}`, `must be one of: ${values.join(', ')}`);
  }

  const named = Object.keys(input.pointNames ?? {});
  if (named.length === 0) return;
  const nameable = nameablesOf(model.profile()).map(({ id }) => id);
  const stranger = named.find((id) => !nameable.includes(id));
  if (stranger) throw invalid(`pointNames.${stranger}`, `is not an input, output or sensor of the ${model.name}`);
}
