import { useTranslations } from 'use-intl';
import { SelectField } from './field';

interface FilterSelectProps {
  name: string;
  label: string;
  /** Empty for any. */
  value: string;
  choices: readonly { id: string; name: string }[];
  onChange: (value: string) => void;
}

export function FilterSelect({ choices, onChange, ...field }: FilterSelectProps) {
  const t = useTranslations('common');
  return (
    <SelectField {...field} onChange={({ target }) => onChange(target.value)}>
      <option value="">{t('any')}</option>
      {choices.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </SelectField>
  );
}
