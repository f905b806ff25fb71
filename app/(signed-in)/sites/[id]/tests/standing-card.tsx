import { clsx } from 'clsx';
import { Minus, Pencil } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { TONES } from '@/components/ui/tone';
import type { Due, Standing } from '@/lib/api/test-log';
import { dayOf, dayText } from '@/lib/test-log/days';
import { VERDICT_NAMES } from '@/lib/test-log/words';
import { useShownSite } from '../site-context';
import { NameplateDialog } from './nameplate-dialog';
import { DueBadge, pathOfRecord, useTestWords, VERDICT_LOOKS } from './parts';

const CELL = 'flex min-h-11 flex-col items-center justify-center gap-0.5 rounded-md text-xs';

function Months({ months }: Pick<Standing, 'months'>) {
  const t = useTranslations('tests');
  const words = useTestWords();
  const { site } = useShownSite();
  return (
    <ol aria-label={t('twelveMonths')} className="grid grid-cols-6 gap-1 sm:grid-cols-12">
      {months.map(({ month, recordId, verdict }) => {
        const { tone, icon: Icon } = verdict ? VERDICT_LOOKS[verdict] : ({ tone: 'neutral', icon: Minus } as const);
        const label = `${words.month(month, 'long')}: ${verdict ? VERDICT_NAMES[verdict] : t('noTest')}`;
        const content = (
          <>
            <span aria-hidden>{words.month(month, 'short')}</span>
            <Icon aria-hidden className="size-4" />
            <span className="sr-only">{label}</span>
          </>
        );
        return (
          <li key={month} title={label} className="relative">
            {recordId ? (
              <Link
                prefetch={false}
                href={pathOfRecord(site.id, recordId)}
                className={clsx(CELL, TONES[tone], 'hover:ring-1')}
              >
                {content}
              </Link>
            ) : (
              <span className={clsx(CELL, TONES[tone])}>{content}</span>
            )}
          </li>
        );
      })}
    </ol>
  );
}

function DueRow({ standing, due, today }: { standing: Standing; due: Due; today: string }) {
  const t = useTranslations('tests.due');
  const { site } = useShownSite();
  const words = useTestWords();
  const to = dayText(due.dueOn);
  return (
    <li className="space-y-1 px-4 py-3 sm:px-5">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <h3 className="font-medium">{words.testName(standing, due.test)}</h3>
        <DueBadge due={due} />
        <span className="font-semibold tabular-nums sm:ml-auto">
          {due.opensOn && due.opensOn > today
            ? t('between', { from: dayText(due.opensOn), to })
            : t(due.certain ? 'by' : 'perhapsBy', { to })}
        </span>
      </div>
      <p className="text-[0.8125rem] text-muted">
        {due.reason}{' '}
        {due.last && (
          <Link prefetch={false} href={pathOfRecord(site.id, due.last.recordId)} className="text-accent underline">
            {t(due.last.signed ? 'lastSigned' : 'lastUnsigned', { day: dayText(dayOf(due.last.at, site.timeZone)) })}
          </Link>
        )}
      </p>
    </li>
  );
}

export function StandingCard({ standing, today }: { standing: Standing; today: string }) {
  const t = useTranslations('tests');
  const words = useTestWords();
  const mayAdminister = useMay('administer');
  const [isEditing, setEditing] = useState(false);
  const { name, source, nameplate } = standing;
  const generator = nameplate ? words.nameplate(nameplate) : t('nameplate.missing');
  return (
    <Card
      flush
      title={name}
      className="only:col-span-full"
      aside={
        source &&
        mayAdminister && (
          <Button variant={nameplate ? 'quiet' : 'secondary'} onClick={() => setEditing(true)}>
            <Pencil />
            {t(nameplate ? 'nameplate.title' : 'nameplate.enter')}
          </Button>
        )
      }
    >
      <div className="space-y-3 px-4 py-3 sm:px-5">
        <p className="text-muted">{source ? generator : t('switch')}</p>
        <Months months={standing.months} />
      </div>
      <ul className="divide-y border-t">
        {standing.due.map((due) => (
          <DueRow key={due.test} {...{ standing, due, today }} />
        ))}
      </ul>
      {isEditing && <NameplateDialog generator={standing} onClose={() => setEditing(false)} />}
    </Card>
  );
}
