import { CircleCheck, FileUp } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SelectField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { Skeleton } from '@/components/ui/placeholder';
import { browserZone } from '@/components/ui/time';
import type { ImportQuestion, ImportReport } from '@/lib/api/import';
import { MAX_FILE_MB, MAX_ROWS } from '@/lib/import/limits';
import { ZoneOptions } from '../zone-options';
import { countsOf, Preview } from './preview';
import { useImport } from './use-import';

/** The input covers the whole area, so dropping a file on it is the browser's own doing. */
function FileArea({ name, disabled, onChoose }: { name?: string; disabled: boolean; onChoose: (file: File) => void }) {
  const t = useTranslations('importing.file');
  return (
    <label className="relative flex flex-col items-center gap-1 rounded-control border border-dashed border-line-strong px-4 py-6 text-center outline-accent hover:bg-sunken has-focus-visible:outline-2">
      <FileUp aria-hidden className="mb-1 size-6 text-muted" />
      <span className="font-semibold wrap-anywhere">{name ?? t('choose')}</span>
      <span className="text-[0.8125rem] text-muted">
        {name ? t('another') : t('hint', { megabytes: MAX_FILE_MB, rows: MAX_ROWS })}
      </span>
      <input
        type="file"
        disabled={disabled}
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onChange={({ target }) => {
          if (target.files?.[0]) onChoose(target.files[0]);
          // Or choosing the same file again would do nothing.
          target.value = '';
        }}
      />
    </label>
  );
}

interface QuestionProps {
  question: ImportQuestion;
  answer?: string;
  onAnswer: (value: string) => void;
}

function Question({ question: { parameter, choices }, answer, onAnswer }: QuestionProps) {
  const t = useTranslations('importing');
  return (
    <Card title={t(`questions.${parameter}`)}>
      <p className="mb-3 text-muted">{t(`questionHints.${parameter}`)}</p>
      <div
        role="radiogroup"
        aria-label={t(`questions.${parameter}`)}
        className="grid max-h-72 gap-2 overflow-y-auto sm:grid-cols-2"
      >
        {choices.map(({ value, label, samples }) => (
          <label
            key={value}
            className="flex cursor-pointer items-center gap-3 rounded-control border px-3 py-2 has-checked:border-accent"
          >
            <input
              type="radio"
              name={parameter}
              checked={value === answer}
              onChange={() => onAnswer(value)}
              className="size-4 shrink-0 accent-accent"
            />
            <span className="min-w-0 wrap-anywhere">
              <span className="block font-medium">{samples.join(' · ')}</span>
              <span className="text-[0.8125rem] text-muted">{label}</span>
            </span>
          </label>
        ))}
      </div>
    </Card>
  );
}

function Result({ report }: { report: ImportReport }) {
  const t = useTranslations('importing');
  const counts = t('counts', countsOf(report.devices));
  return (
    <Notice role="status" tone="energised" icon={CircleCheck} title={t('done.title')}>
      <p>{t('done.devices', { counts, sites: countsOf(report.sites).new })}</p>
      <ButtonLink href="/" className="mt-1">
        {t('done.fleet')}
      </ButtonLink>
    </Notice>
  );
}

export function Importer() {
  const t = useTranslations('importing.file');
  const [timeZone, setTimeZone] = useState(browserZone);
  const { preview, save, question, upload, choose, amend } = useImport();
  const answer = question && upload?.query[question.parameter];
  return (
    <>
      <Card title={t('title')}>
        <div className="space-y-4">
          <FileArea name={upload?.file.name} disabled={save.isPending} onChoose={(file) => choose(file, timeZone)} />
          <div className="sm:w-80">
            <SelectField
              name="timeZone"
              label={t('timeZone')}
              hint={t('timeZoneHint')}
              value={timeZone}
              disabled={save.isPending}
              onChange={({ target }) => {
                setTimeZone(target.value);
                if (!save.isSuccess) amend({ timeZone: target.value });
              }}
            >
              <ZoneOptions including={timeZone} />
            </SelectField>
          </div>
        </div>
      </Card>
      {question && (save.isIdle || save.isError) && (
        <Question question={question} answer={answer} onAnswer={(value) => amend({ [question.parameter]: value })} />
      )}
      {(!question || answer) && <ErrorNotice error={preview.error} />}
      {preview.isPending && <Skeleton />}
      {save.data ? (
        <Result report={save.data} />
      ) : (
        preview.data && (
          <Preview
            report={preview.data.report}
            saving={save.isPending}
            error={save.error}
            onImport={(allowControl) => save.mutate({ ...preview.data, allowControl })}
          />
        )
      )}
    </>
  );
}
