import { useTranslations } from 'use-intl';
import { SelectField, TextField } from '@/components/ui/field';
import type { FormValues } from '@/components/ui/form';
import { useEntry } from '@/components/units/use-entry';
import type { RuleInput } from '@/lib/api/rules';
import type { PointInfo } from '@/lib/api/state';
import { valueTypeOf } from '@/lib/rules/kinds';

/** What is no number goes as null, which the server refuses, and never as zero. */
export const numberOf = (text: string) => (text.trim() === '' ? null : Number(text));

/** Reads the limit from the form, where it is in the user's unit, into the controller's. */
export function useLimitOf(point: PointInfo | undefined, start: Partial<RuleInput>) {
  const limit = useEntry(point?.unit ?? null);
  const span = useEntry(point?.unit ?? null, 'difference');
  return (typed: FormValues) => {
    const type = point && valueTypeOf(point);
    if (type !== 'number') {
      return { comparison: 'is', value: type === 'bit' ? typed('value') === 'true' : typed('value'), deadband: 0 };
    }
    const value = numberOf(typed('value'));
    return {
      comparison: typed('comparison'),
      value: value === null ? null : limit.stored(value, typeof start.value === 'number' ? start.value : undefined),
      deadband: span.stored(Number(typed('deadband')), start.deadband),
    };
  };
}

export function LimitFields({ point, start }: { point: PointInfo; start: Partial<RuleInput> }) {
  const t = useTranslations('rules');
  const common = useTranslations('common.reading');
  const { unit, shown } = useEntry(point.unit);
  const span = useEntry(point.unit, 'difference');
  const withUnit = (label: string) => (unit ? t('fields.withUnit', { label, unit }) : label);
  const value = (typeof start.value === 'number' ? shown(start.value) : start.value)?.toString();

  if (valueTypeOf(point) !== 'number') {
    const states = point.codes ?? [true, false].map((on) => ({ value: String(on), label: common(on ? 'on' : 'off') }));
    return (
      <SelectField name="value" label={t('fields.state')} defaultValue={value}>
        {states.map((state) => (
          <option key={state.value} value={state.value}>
            {state.label}
          </option>
        ))}
      </SelectField>
    );
  }
  return (
    // A change of unit starts the fields again, or a figure would be read in a unit that it was not typed in.
    <div key={unit} className="grid grid-cols-2 gap-4">
      <SelectField name="comparison" label={t('fields.comparison')} defaultValue={start.comparison}>
        <option value="above">{t('comparison.above')}</option>
        <option value="below">{t('comparison.below')}</option>
      </SelectField>
      <TextField name="value" type="number" step="any" label={withUnit(t('fields.value'))} defaultValue={value} />
      <div className="col-span-2">
        <TextField
          name="deadband"
          type="number"
          step="any"
          min={0}
          label={withUnit(t('fields.deadband'))}
          hint={t('fields.deadbandHint')}
          defaultValue={span.shown(start.deadband ?? 0)}
        />
      </div>
    </div>
  );
}
