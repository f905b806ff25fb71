import { ChevronRight, Inbox } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useAttempts, useDeliveries } from '@/components/queries/channels';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { FilterSelect } from '@/components/ui/filter-select';
import { Placeholder } from '@/components/ui/placeholder';
import { NextPage } from '@/components/ui/show-more';
import { browserZone, Time, useTimeText } from '@/components/ui/time';
import type { Channel, DeliveryEntry } from '@/lib/api/channels';

const TONES = { pending: 'warning', sent: 'accent', failed: 'shutdown', skipped: 'neutral' } as const;
const STATUSES = Object.keys(TONES) as DeliveryEntry['status'][];

function Attempts({ deliveryId }: { deliveryId: string }) {
  const t = useTranslations('channels.log');
  const pages = useAttempts(deliveryId);
  const attempts = pages.data?.pages.flatMap((page) => page.items);
  const timeZone = browserZone();
  if (!attempts) return <Placeholder queries={[pages]} className="h-6" />;
  if (attempts.length === 0) return <p className="text-muted">{t('noAttempts')}</p>;
  return (
    <>
      <ol className="space-y-1.5">
        {attempts.map(({ at, durationMs, error, batchSize }) => (
          <li key={at} className="flex flex-wrap gap-x-4">
            <Time at={at} timeZone={timeZone} />
            <span className="text-muted tabular-nums">{t('duration', { durationMs })}</span>
            <span className="min-w-0 wrap-anywhere">{error ?? t('taken', { batchSize })}</span>
          </li>
        ))}
      </ol>
      <NextPage of={pages} />
    </>
  );
}

function Entry({ entry }: { entry: DeliveryEntry }) {
  const t = useTranslations('channels.log');
  const timeText = useTimeText();
  const [isOpen, setOpen] = useState(false);
  const { event, subject, status, reason, dueAt } = entry;
  const facts = [
    entry.channelName,
    timeText(entry.createdAt),
    entry.attemptCount > 1 && t('attempts', { count: entry.attemptCount }),
    reason && t(`reasons.${reason}`, { at: dueAt ? timeText(dueAt) : '' }),
  ];
  return (
    <details className="group" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="flex cursor-pointer list-none items-center gap-3 px-4 py-2.5 hover:bg-sunken sm:px-5">
        <ChevronRight aria-hidden className="size-4 shrink-0 text-muted group-open:rotate-90" />
        <span className="min-w-0 flex-1 wrap-anywhere">
          <span className="block font-medium">
            {entry.alarmId ? t(event === 'alarm.raised' ? 'raised' : 'cleared', { subject }) : subject}{' '}
            {entry.simulated && <Badge tone="simulated">{t('simulated')}</Badge>}
          </span>
          <span className="block text-[0.8125rem] text-muted">{facts.filter(Boolean).join(' · ')}</span>
        </span>
        <Badge tone={TONES[status]}>{t(`statuses.${status}`)}</Badge>
      </summary>
      <div className="pr-4 pb-3 pl-11 text-[0.8125rem] sm:pl-12">{isOpen && <Attempts deliveryId={entry.id} />}</div>
    </details>
  );
}

export function DeliveryLog({ channels }: { channels: Channel[] }) {
  const t = useTranslations('channels.log');
  const [chosenId, setChosenId] = useState('');
  const [status, setStatus] = useState('');
  const channelId = channels.find(({ id }) => id === chosenId)?.id;
  const pages = useDeliveries({ channelId, status: status || undefined });
  const entries = pages.data?.pages.flatMap((page) => page.items);
  return (
    <Card flush title={t('title')} aside={<span className="text-[0.8125rem] text-muted">{t('kept')}</span>}>
      <div className="grid grid-cols-2 gap-3 border-b px-4 py-3 sm:px-5 md:grid-cols-4">
        <FilterSelect
          name="channel"
          label={t('channel')}
          value={channelId ?? ''}
          choices={channels}
          onChange={setChosenId}
        />
        <FilterSelect
          name="status"
          label={t('status')}
          value={status}
          choices={STATUSES.map((id) => ({ id, name: t(`statuses.${id}`) }))}
          onChange={setStatus}
        />
      </div>
      {!entries && <Placeholder queries={[pages]} className="m-4 h-24" />}
      {entries?.length === 0 && <EmptyState icon={Inbox} title={t('empty')} hint={t('emptyHint')} />}
      <div className="divide-y">
        {entries?.map((entry) => (
          <Entry key={entry.id} entry={entry} />
        ))}
      </div>
      <NextPage of={pages} />
    </Card>
  );
}
