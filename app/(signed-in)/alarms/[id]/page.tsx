'use client';

import { ChartLine, Check } from 'lucide-react';
import Link from 'next/link';
import { useParams } from 'next/navigation';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { AlarmBadges, AlarmNote, AlarmTimes, LINK, toneOf, trendOf } from '@/components/alarms/alarm-facts';
import { AcknowledgeDialog } from '@/components/alarms/lazy-dialogs';
import { OutOfServiceButton, ShelveButton } from '@/components/alarms/suppression-buttons';
import { useAcknowledge, useAlarm } from '@/components/queries/alarms';
import { useMay } from '@/components/queries/people';
import { NotFound } from '@/components/shell/not-found';
import { Button, ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { Reading } from '@/components/ui/reading';
import { RecordedText } from '@/components/units/recorded-text';
import type { AlarmDetail } from '@/lib/api/alarms';
import { hasStatus } from '@/lib/api/client';

/** It does not wait for the socket: whoever follows a link from a message may have a poor signal. */
function Acknowledge({ alarm }: { alarm: AlarmDetail }) {
  const t = useTranslations('alarms');
  const acknowledge = useAcknowledge();
  const [withNote, setWithNote] = useState(false);
  return (
    <>
      <div className="flex flex-wrap gap-2 max-sm:*:w-full">
        <Button
          variant="primary"
          className="max-sm:min-h-14 max-sm:text-base"
          disabled={acknowledge.isPending}
          onClick={() => acknowledge.mutate({ ids: [alarm.id] })}
        >
          <Check />
          {t('acknowledge')}
        </Button>
        <Button variant="quiet" onClick={() => setWithNote(true)}>
          {t('withNote')}
        </Button>
      </div>
      <ErrorNotice error={acknowledge.error} />
      {withNote && <AcknowledgeDialog alarms={[alarm]} onClose={() => setWithNote(false)} />}
    </>
  );
}

function AlarmView({ alarm }: { alarm: AlarmDetail }) {
  const t = useTranslations('alarms');
  const mayOperate = useMay('operate');
  const { deviceId, deviceName, readings, notice, firstOut, chattering } = alarm;
  return (
    <>
      <PageHeader
        title={alarm.label}
        back={{ href: '/alarms', label: t('title') }}
        badges={<AlarmBadges alarm={alarm} />}
        description={
          <Link href={`/devices/${deviceId}`} prefetch={false} className={LINK}>
            {alarm.siteName} · {deviceName}
          </Link>
        }
      />
      <Card tone={toneOf(alarm)}>
        <div className="space-y-4">
          <p className="text-base">
            <RecordedText text={alarm.advice} />
          </p>
          <p role="status" className="flex flex-col gap-1 text-muted">
            <AlarmTimes alarm={alarm} />
            {firstOut && <span>{t(`firstOutHint.${firstOut}`)}</span>}
            {chattering && <span>{t('chatteringHint')}</span>}
          </p>
          <AlarmNote alarm={alarm} />
          {mayOperate && !notice && !alarm.acknowledged && <Acknowledge alarm={alarm} />}
        </div>
      </Card>
      {!notice && (
        <div className="flex flex-wrap gap-2 max-sm:*:grow">
          <ButtonLink href={trendOf(alarm)} prefetch={false}>
            <ChartLine />
            {t('trendThen')}
          </ButtonLink>
          <ShelveButton alarm={alarm} />
          {alarm.active && <OutOfServiceButton deviceId={deviceId} deviceName={deviceName} />}
        </div>
      )}
      {readings.length > 0 && (
        <Card title={t('readingsThen')}>
          <dl className="grid grid-cols-2 gap-4 sm:grid-cols-3 lg:grid-cols-5">
            {readings.map(({ label, value, unit }) => (
              <div key={label}>
                <dt className="text-[0.8125rem] text-muted">{label}</dt>
                <dd>
                  <Reading point={{ value, unit, quality: 'good' }} />
                </dd>
              </div>
            ))}
          </dl>
        </Card>
      )}
    </>
  );
}

export default function AlarmPage() {
  const query = useAlarm(useParams<{ id: string }>().id);
  if (hasStatus(query.error, 400, 404)) return <NotFound />;
  return query.data ? <AlarmView alarm={query.data} /> : <Placeholder queries={[query]} className="h-64" />;
}
