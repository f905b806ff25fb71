import { GenDeckError } from '../../errors';
import type { AddressRange, Model, ModelOption, Profile, Table, Variant } from '../types';

export type ProfileSpec = Omit<Profile, 'modelId'>;

/** A variant with every option filled in, and no device number unless it changes something. */
export type SettledVariant = Pick<Variant, 'deviceNumber'> & Required<Pick<Variant, 'options'>>;

export type ModelSpec = Omit<Model, 'profile' | 'deviceNumbers' | 'options'> &
  Partial<Pick<Model, 'deviceNumbers' | 'options'>> & { build(variant: SettledVariant): ProfileSpec };

export const range = (table: Table, first: number, last: number): AddressRange => ({ table, first, last });

function choiceOf({ key, label, choices }: ModelOption, given: string | undefined): string {
  const choice = given === undefined ? choices[0] : choices.find(({ value }) => value === given);
  if (choice) return choice.value;
  const values = choices.map(({ value }) => value).join(', ');
  throw new GenDeckError('unknown_option', `${label} must be one of: ${values}.`, { field: `options.${key}` });
}

function withUniqueKeys(profile: Profile): Profile {
  const seen = new Set<string>();
  for (const { key } of profile.points) {
    if (seen.has(key)) throw new Error(`${profile.modelId} uses the key ${key} twice.`);
    seen.add(key);
  }
  return profile;
}

/** Each variant's profile is built when it is first asked for. */
export function defineModel(spec: ModelSpec): Model {
  const { id, name, vendor, kind, identity, maxUnitId, deviceNumbers = [], options = [] } = spec;
  const profiles = new Map<string, Profile>();

  function profile(variant: Variant = {}): Profile {
    const settled: SettledVariant = {
      deviceNumber: deviceNumbers.find((known) => known === variant.deviceNumber),
      options: Object.fromEntries(
        options.map((option) => [option.key, choiceOf(option, variant.options?.[option.key])]),
      ),
    };
    const cacheKey = JSON.stringify(settled);
    const built = profiles.get(cacheKey) ?? withUniqueKeys({ modelId: id, ...spec.build(settled) });
    profiles.set(cacheKey, built);
    return built;
  }

  return { id, name, vendor, kind, identity, maxUnitId, deviceNumbers, options, profile };
}
