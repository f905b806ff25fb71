import { TZDate } from '@date-fns/tz';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/field';
import { Form, type FormValues } from '@/components/ui/form';
import { GenDeckError } from '@/lib/errors';
import { LONGEST_MS, type Range } from './range';

const FIELDS = ['from', 'to'] as const;

const wallClockOf = (atMs: number, timeZone: string) => new TZDate(atMs, timeZone).toISOString().slice(0, 16);

function instantOf(wallClock: string, timeZone: string): number {
  const [year = NaN, month = NaN, day = NaN, hour = NaN, minute = NaN] = wallClock.split(/\D/).map(Number);
  return year >= 2000 ? new TZDate(year, month - 1, day, hour, minute, timeZone).getTime() : NaN;
}

interface RangeDialogProps {
  range: Range;
  timeZone: string;
  onRange: (range: Range) => void;
  onClose: () => void;
}

export function RangeDialog({ range, timeZone, onRange, onClose }: RangeDialogProps) {
  const t = useTranslations('trends.dates');
  const [error, setError] = useState<Error | null>(null);
  function submit(values: FormValues) {
    const [fromMs, toMs] = [instantOf(values('from'), timeZone), instantOf(values('to'), timeZone)];
    const refuse = (field: string, why: string) => setError(new GenDeckError('invalid_range', why, { field }));
    if (Number.isNaN(fromMs + toMs)) return refuse(Number.isNaN(fromMs) ? 'from' : 'to', t('incomplete'));
    if (fromMs >= Date.now()) return refuse('from', t('future'));
    if (fromMs >= toMs) return refuse('to', t('backwards'));
    if (toMs - fromMs > LONGEST_MS) return refuse('from', t('tooLong'));
    onRange({ fromMs, toMs: Math.min(toMs, Date.now()) });
    onClose();
  }
  return (
    <Dialog title={t('title')} description={t('hint', { timeZone: timeZone.replaceAll('_', ' ') })} onClose={onClose}>
      <Form
        onSubmit={submit}
        error={error}
        fields={FIELDS}
        actions={
          <Button type="submit" variant="primary">
            {t('show')}
          </Button>
        }
      >
        {FIELDS.map((name) => (
          <TextField
            key={name}
            name={name}
            label={t(name)}
            type="datetime-local"
            defaultValue={wallClockOf(range[`${name}Ms`], timeZone)}
          />
        ))}
      </Form>
    </Dialog>
  );
}
