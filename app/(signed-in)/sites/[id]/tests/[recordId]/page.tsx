'use client';

import { ArrowLeft, Ban } from 'lucide-react';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { NotFound } from '@/components/shell/not-found';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { Time } from '@/components/ui/time';
import { RecordedText } from '@/components/units/recorded-text';
import { hasStatus } from '@/lib/api/client';
import type { Findings } from '@/lib/api/test-log';
import { dayOf, dayText } from '@/lib/test-log/days';
import { countsAs, inForce, judgementOf } from '@/lib/test-log/record';
import { useShownSite } from '../../site-context';
import { useTestWords } from '../parts';
import { useRecord } from '../queries';
import { Entries } from './entries';
import { Judgements } from './judgements';

const Fact = ({ label, children }: { label: string; children: ReactNode }) => (
  <div className="flex justify-between gap-4 py-1.5">
    <dt className="shrink-0 text-muted">{label}</dt>
    <dd className="min-w-0 text-right tabular-nums wrap-anywhere">{children}</dd>
  </div>
);

function Facts({ findings }: { findings: Findings }) {
  const t = useTranslations('tests.record');
  const words = useTestWords();
  const { id, kind, siteId, startedAt, endedAt, timeZone, nameplate, enteredBy, readings } = findings;
  return (
    <Card
      title={t('readings')}
      aside={
        kind === 'run' && (
          <ButtonLink variant="quiet" href={`/sites/${siteId}/incidents/runs/${id}`}>
            {t('replay')}
          </ButtonLink>
        )
      }
    >
      <dl className="-my-1.5 divide-y">
        <Fact label={t('start')}>
          <Time at={startedAt} timeZone={timeZone} />
        </Fact>
        <Fact label={t('end')}>
          <Time at={endedAt} timeZone={timeZone} />
        </Fact>
        {nameplate && <Fact label={t('nameplate')}>{words.nameplate(nameplate)}</Fact>}
        {readings.map(({ label, text }) => (
          <Fact key={label} label={label}>
            <RecordedText text={text} />
          </Fact>
        ))}
        {enteredBy && <Fact label={t('enteredBy')}>{enteredBy}</Fact>}
      </dl>
    </Card>
  );
}

export default function TestRecordPage() {
  const t = useTranslations('tests');
  const words = useTestWords();
  const { site } = useShownSite();
  const query = useRecord(useParams<{ recordId: string }>().recordId);
  const record = query.data;
  if (hasStatus(query.error, 400, 404) || (record && record.siteId !== site.id)) return <NotFound />;
  if (!record) return <Placeholder queries={[query]} className="h-96" />;
  const findings = inForce(record);
  const counts = countsAs(record, 'monthly');
  const isPlain = counts === 'no' || judgementOf(findings, 'monthly')?.verdict === 'met';
  return (
    <>
      <div className="flex items-center gap-3">
        <ButtonLink square href={`/sites/${site.id}/tests`} aria-label={t('record.back')}>
          <ArrowLeft />
        </ButtonLink>
        <div className="min-w-0">
          <h2 className="text-lg font-semibold tracking-tight wrap-anywhere">{record.subject.name}</h2>
          <p className="text-muted">
            {t(`causes.${record.cause}`)} · {dayText(dayOf(record.startedAt, record.timeZone))}
          </p>
        </div>
      </div>
      {record.voided && <Notice tone="warning" icon={Ban} title={t('record.withdrawn')} />}
      {!isPlain && <Notice tone="neutral" title={t(`record.counts.${counts}`)} />}
      <div className="grid items-start gap-4 sm:gap-5 lg:grid-cols-[3fr_2fr]">
        <div className="min-w-0 space-y-4 sm:space-y-5">
          {findings !== record && <h3 className="font-semibold">{t('record.asAmended')}</h3>}
          <Judgements findings={findings} />
          {findings !== record && (
            <>
              <div>
                <h3 className="font-semibold">{t('record.asSigned')}</h3>
                <p className="text-muted">{record.nameplate && words.nameplate(record.nameplate)}</p>
              </div>
              <Judgements findings={record} />
            </>
          )}
        </div>
        <div className="min-w-0 space-y-4 sm:space-y-5">
          <Entries record={record} />
          <Facts findings={findings} />
        </div>
      </div>
    </>
  );
}
