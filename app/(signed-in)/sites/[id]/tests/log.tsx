import { clsx } from 'clsx';
import { Ban, ClipboardList, Plus, Signature } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useMay } from '@/components/queries/people';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Placeholder } from '@/components/ui/placeholder';
import { Segmented } from '@/components/ui/segmented';
import { NextPage } from '@/components/ui/show-more';
import { useTimeText } from '@/components/ui/time';
import type { Standing, TestRecord } from '@/lib/api/test-log';
import { inForce } from '@/lib/test-log/record';
import { LoadBankDialog } from './load-bank-dialog';
import { isTest, judgementsInView, pathOfRecord, VerdictBadge } from './parts';
import { useRecordPages } from './queries';

const VIEWS = ['tests', 'all'] as const;

function Row({ record }: { record: TestRecord }) {
  const t = useTranslations('tests');
  const { siteId, id, startedAt, endedAt, timeZone, kind, cause, subject, signOff, voided } = record;
  const timeText = useTimeText(timeZone);
  const shown = judgementsInView(inForce(record));
  const minutes = Math.floor((Date.parse(endedAt) - Date.parse(startedAt)) / 60_000);
  return (
    <li>
      <Link
        prefetch={false}
        href={pathOfRecord(siteId, id)}
        className="grid items-center gap-x-4 gap-y-1.5 px-4 py-3 -outline-offset-2 hover:bg-page sm:px-5 md:grid-cols-[13rem_1fr_auto]"
      >
        <time dateTime={startedAt} className="tabular-nums max-md:text-[0.8125rem] max-md:text-muted">
          {timeText(startedAt)}
        </time>
        <span className={clsx('min-w-0 wrap-anywhere', voided && 'line-through')}>
          <span className="font-medium">{subject.name}</span>
          <span className="text-muted">
            {' · '}
            {t(`causes.${cause}`)} · {kind === 'transfer' ? t('log.transfer') : t('log.minutes', { minutes })}
          </span>
        </span>
        <span className="flex flex-wrap gap-1.5 md:justify-end">
          {voided ? (
            <Badge icon={Ban}>{t('withdrawn')}</Badge>
          ) : (
            shown.map(({ test, verdict }) => <VerdictBadge key={test} {...{ test, verdict }} />)
          )}
          {signOff ? (
            <Badge tone="accent" icon={Signature}>
              {t(record.amendments.length > 0 ? 'log.amended' : 'log.signed')}
            </Badge>
          ) : (
            <Badge>{t('log.unsigned')}</Badge>
          )}
        </span>
      </Link>
    </li>
  );
}

export function Log({ siteId, generators }: { siteId: string; generators: Standing[] }) {
  const t = useTranslations('tests');
  const pages = useRecordPages(siteId);
  const mayOperate = useMay('operate');
  const [view, setView] = useState<(typeof VIEWS)[number]>('tests');
  const [isAdding, setAdding] = useState(false);
  if (!pages.data) return <Placeholder queries={[pages]} />;
  const records = pages.data.pages.flatMap(({ items }) => items).filter((record) => view === 'all' || isTest(record));
  return (
    <Card
      flush
      title={t('log.title')}
      aside={
        <div className="flex flex-wrap gap-2">
          <Segmented
            label={t('log.view')}
            value={view}
            choices={VIEWS.map((value) => ({ value, label: t(`log.views.${value}`) }))}
            onChange={setView}
          />
          {mayOperate && generators.length > 0 && (
            <Button onClick={() => setAdding(true)}>
              <Plus />
              {t('loadBank.title')}
            </Button>
          )}
        </div>
      }
    >
      {records.length === 0 && !pages.hasNextPage && (
        <EmptyState icon={ClipboardList} title={t('log.empty')} hint={t('log.emptyHint')} />
      )}
      <ul className="divide-y">
        {records.map((record) => (
          <Row key={record.id} record={record} />
        ))}
      </ul>
      <NextPage of={pages} />
      {isAdding && <LoadBankDialog generators={generators} onClose={() => setAdding(false)} />}
    </Card>
  );
}
