import { useTranslations } from 'use-intl';
import { SelectField, TextField } from '@/components/ui/field';
import { FormDialog } from '@/components/ui/form-dialog';
import { useEntry } from '@/components/units/use-entry';
import type { Standing } from '@/lib/api/test-log';
import { FUELS, SYSTEM_TYPES } from '@/lib/test-log/choices';
import { numberOf } from './parts';
import { useSaveNameplate } from './queries';

const NUMBERS = ['ratedKw', 'type', 'powerFactor', 'minExhaustCelsius'] as const;

export function NameplateDialog({ generator, onClose }: { generator: Standing; onClose: () => void }) {
  const t = useTranslations('tests.nameplate');
  const save = useSaveNameplate(generator);
  const { nameplate } = generator;
  const exhaust = useEntry('°C');
  const celsius = nameplate?.minExhaustCelsius ?? undefined;
  const shown = { ...nameplate, minExhaustCelsius: celsius && exhaust.shown(celsius) };
  const numberField = (name: Exclude<(typeof NUMBERS)[number], 'type'>) => (
    <TextField
      name={name}
      label={t(name, { unit: exhaust.unit ?? '' })}
      hint={t(`${name}Hint`)}
      inputMode="decimal"
      defaultValue={shown[name] ?? ''}
    />
  );
  return (
    <FormDialog
      title={t('title')}
      description={t('description', { name: generator.name })}
      mutation={save}
      fields={NUMBERS}
      onClose={onClose}
      onSubmit={(values) => {
        const numbers = Object.fromEntries(NUMBERS.map((name) => [name, numberOf(values(name)) ?? undefined]));
        const typed = numbers.minExhaustCelsius;
        const minExhaustCelsius = typeof typed === 'number' ? exhaust.stored(typed, celsius) : typed;
        save.mutate({ ...numbers, minExhaustCelsius, fuel: values('fuel') }, { onSuccess: onClose });
      }}
    >
      {numberField('ratedKw')}
      <SelectField name="fuel" label={t('fuel')} defaultValue={nameplate?.fuel}>
        {FUELS.map((fuel) => (
          <option key={fuel} value={fuel}>
            {t(`fuels.${fuel}`)}
          </option>
        ))}
      </SelectField>
      <SelectField name="type" label={t('type')} defaultValue={nameplate?.type}>
        {SYSTEM_TYPES.map((type) => (
          <option key={type} value={type}>
            {t('typeChoice', { type })}
          </option>
        ))}
      </SelectField>
      {numberField('powerFactor')}
      {numberField('minExhaustCelsius')}
    </FormDialog>
  );
}
