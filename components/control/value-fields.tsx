import { useTranslations } from 'use-intl';
import type { CommandOffer } from '@/lib/api/control';
import type { PointState } from '@/lib/api/state';
import { checkValue } from '@/lib/settings/check';
import { TextField } from '../ui/field';

type Fields = CommandOffer['fields'];
type Texts = Record<string, string>;

/** Only plain decimals: "1,000" and "1e3" are too easily meant otherwise. */
const numberIn = (text: string) => (/^-?\d+(\.\d+)?$/.test(text.trim()) ? Number(text) : NaN);
const isGiven = (text: string | undefined): text is string => Boolean(text?.trim());
const isWrong = (field: Fields[number], text: string | undefined) =>
  isGiven(text) && checkValue({ ...field, kind: 'number', writable: true }, numberIn(text)) !== null;

/** The values that were typed. Null if there is none, or one is wrong. */
export function valuesIn(fields: Fields, texts: Texts): Record<string, number> | null {
  const given = Object.entries(texts).filter(([, text]) => isGiven(text));
  if (given.length === 0 || fields.some((field) => isWrong(field, texts[field.key]))) return null;
  return Object.fromEntries(given.map(([key, text]) => [key, numberIn(text)]));
}

interface ValueFieldsProps {
  fields: Fields;
  points: readonly PointState[];
  texts: Texts;
  onChange: (texts: Texts) => void;
}

export function ValueFields({ fields, points, texts, onChange }: ValueFieldsProps) {
  const t = useTranslations('control.values');
  return (
    <>
      {fields.map((field) => {
        const { key, label, unit, min, max, step, shownBy } = field;
        const present = points.find((point) => point.key === shownBy && point.quality === 'good');
        const wrong = isWrong(field, texts[key]);
        const limits = { min: String(min), max: String(max), step: String(step) };
        return (
          <TextField
            key={key}
            name={`values.${key}`}
            label={unit ? `${label} (${unit})` : label}
            inputMode={min < 0 ? 'text' : 'decimal'}
            autoComplete="off"
            aria-invalid={wrong}
            value={texts[key] ?? ''}
            onChange={(event) => onChange({ ...texts, [key]: event.target.value })}
            hint={
              wrong ? (
                <span className="font-medium text-shutdown">{t('invalid', limits)}</span>
              ) : (
                `${t('hint', limits)} ${present ? t('now', { value: String(present.value) }) : ''}`
              )
            }
          />
        );
      })}
      {fields.length > 1 && <p className="text-[0.8125rem] text-muted">{t('leaveEmpty')}</p>}
    </>
  );
}
