import { Plus, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { SelectField, TextAreaField, TextField } from '@/components/ui/field';
import type { FormValues } from '@/components/ui/form';
import { FormDialog } from '@/components/ui/form-dialog';
import { useEntry } from '@/components/units/use-entry';
import type { Standing } from '@/lib/api/test-log';
import { MAX_LOAD_STEPS, START_METHODS } from '@/lib/test-log/choices';
import { instantOf } from '@/lib/test-log/days';
import { useShownSite } from '../site-context';
import { keyOf, numberOf, pathOfRecord, useTestWords } from './parts';
import { useAddLoadBank } from './queries';

const STEP_FIELDS = ['kw', 'minutes', 'exhaustCelsius'] as const;

function startOf(local: string, timeZone: string): string | undefined {
  const [day = '', time = ''] = local.split('T');
  const at = instantOf(day, time, timeZone);
  return Number.isNaN(at.getTime()) ? undefined : at.toISOString();
}

export function LoadBankDialog({ generators, onClose }: { generators: Standing[]; onClose: () => void }) {
  const t = useTranslations('tests.loadBank');
  const words = useTestWords();
  const router = useRouter();
  const { site } = useShownSite();
  const add = useAddLoadBank();
  const [generator, setGenerator] = useState(generators[0]);
  const [stepKeys, setStepKeys] = useState([0, 1]);
  const [start, setStart] = useState('manual');

  const exhaust = useEntry('°C');
  function figureOf(name: (typeof STEP_FIELDS)[number], text: string) {
    const typed = numberOf(text) ?? undefined;
    return name === 'exhaustCelsius' && typeof typed === 'number' ? exhaust.stored(typed) : typed;
  }

  const submit = (values: FormValues) =>
    add.mutate(
      {
        deviceId: generator?.deviceId,
        source: generator?.source,
        startedAt: startOf(values('startedAt'), site.timeZone),
        steps: stepKeys.map((_, index) =>
          Object.fromEntries(STEP_FIELDS.map((name) => [name, figureOf(name, values(`steps.${index}.${name}`))])),
        ),
        start,
        cold: values('cold') ? values('cold') === 'yes' : null,
        darkSeconds: numberOf(values('darkSeconds')),
        performedBy: values('performedBy').trim() || null,
        note: values('note'),
      },
      { onSuccess: ({ id }) => router.push(pathOfRecord(site.id, id)) },
    );

  const stepNames = stepKeys.flatMap((_, index) => STEP_FIELDS.map((name) => `steps.${index}.${name}`));
  return (
    <FormDialog
      title={t('title')}
      description={t('description')}
      submitLabel={t('submit')}
      mutation={add}
      fields={['startedAt', 'darkSeconds', 'performedBy', 'note', ...stepNames]}
      onSubmit={submit}
      onClose={onClose}
    >
      <SelectField
        name="generator"
        label={t('generator')}
        hint={generator?.nameplate && words.nameplate(generator.nameplate)}
        onChange={({ target }) => setGenerator(generators[target.selectedIndex])}
      >
        {generators.map((each) => (
          <option key={keyOf(each)}>{each.name}</option>
        ))}
      </SelectField>
      <TextField name="startedAt" type="datetime-local" label={t('startedAt')} hint={site.timeZone} />
      {stepKeys.map((key, index) => (
        <fieldset key={key} className="flex min-w-0 items-start gap-2">
          <legend className="mb-1 text-[0.8125rem] text-muted">{t('step', { number: index + 1 })}</legend>
          <div className="grid flex-1 grid-cols-3 gap-2">
            {STEP_FIELDS.map((name) => (
              <TextField
                key={name}
                name={`steps.${index}.${name}`}
                label={t(name, { unit: exhaust.unit ?? '' })}
                inputMode="decimal"
              />
            ))}
          </div>
          <Button
            square
            variant="quiet"
            className="mt-6.5"
            aria-label={t('removeStep', { number: index + 1 })}
            disabled={stepKeys.length === 1}
            onClick={() => setStepKeys(stepKeys.filter((each) => each !== key))}
          >
            <Trash2 />
          </Button>
        </fieldset>
      ))}
      <Button
        disabled={stepKeys.length === MAX_LOAD_STEPS}
        onClick={() => setStepKeys([...stepKeys, Math.max(...stepKeys) + 1])}
      >
        <Plus />
        {t('addStep')}
      </Button>
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField name="start" label={t('start')} value={start} onChange={({ target }) => setStart(target.value)}>
          {START_METHODS.map((method) => (
            <option key={method} value={method}>
              {t(`starts.${method}`)}
            </option>
          ))}
        </SelectField>
        <SelectField name="cold" label={t('cold')}>
          <option value="">{t('notRecorded')}</option>
          <option value="yes">{t('yes')}</option>
          <option value="no">{t('no')}</option>
        </SelectField>
      </div>
      {start === 'lossOfPower' && <TextField name="darkSeconds" label={t('darkSeconds')} inputMode="decimal" />}
      <TextField name="performedBy" label={t('performedBy')} />
      <TextAreaField name="note" label={t('note')} />
    </FormDialog>
  );
}
