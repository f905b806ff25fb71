'use client';

import dynamic from 'next/dynamic';
import { useTranslations } from 'use-intl';
import { AlarmsCard } from '@/components/alarms/alarms-card';
import { ModeControl } from '@/components/control/mode-control';
import { RecentCommands } from '@/components/control/recent-commands';
import { OneLine } from '@/components/one-line/one-line';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { Skeleton } from '@/components/ui/placeholder';
import { ActiveAlarms } from './active-alarms';
import { useShownDevice } from './device-context';
import { ReadingsCard } from './readings-card';

const Trend = dynamic(() => import('@/components/trends/trend').then((module) => module.Trend), {
  ssr: false,
  loading: () => <Skeleton className="h-80" />,
});

const WIDE_AND_NARROW = 'grid gap-4 sm:gap-5 xl:grid-cols-[1fr_22rem]';

export default function DeviceOverview() {
  const t = useTranslations('device');
  const { device, catalogue } = useShownDevice();
  return (
    <>
      <ActiveAlarms deviceId={device.id} listId="alarms" />
      {device.warnings.length > 0 && (
        <Notice role="status" tone="warning" title={t('warnings')}>
          {device.warnings.map(({ code, message }) => (
            <p key={code}>{message}</p>
          ))}
        </Notice>
      )}
      <div className={WIDE_AND_NARROW}>
        <Card title={t('diagram')}>
          <OneLine plant={device} kind={device.kind} stale={device.stale || device.status !== 'online'} />
        </Card>
        <ModeControl device={device} />
      </div>
      <ReadingsCard />
      <Card title={t('trend')}>
        <Trend deviceId={device.id} points={catalogue} timeZone={device.timeZone} />
      </Card>
      <div id="alarms" className={WIDE_AND_NARROW}>
        <AlarmsCard deviceId={device.id} />
        <RecentCommands device={device} />
      </div>
    </>
  );
}
