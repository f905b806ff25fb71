'use client';

import { useParams } from 'next/navigation';
import { useTranslations } from 'use-intl';
import { AlarmsCard } from '@/components/alarms/alarms-card';
import { UtilityButton } from '@/components/demo/utility-button';
import { FindingBadges, SimulatedBadge } from '@/components/fleet/badges';
import { DeviceRow } from '@/components/fleet/device-row';
import { byName, findingsOf } from '@/components/fleet/findings';
import { NoDevices } from '@/components/fleet/no-devices';
import { usePushes, useWatch } from '@/components/live/hooks';
import { liveSummary } from '@/components/live/pushed';
import { OneLine } from '@/components/one-line/one-line';
import { useOpenAlarms } from '@/components/queries/alarms';
import { useDevices, useSite } from '@/components/queries/fleet';
import { NotFound } from '@/components/shell/not-found';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { hasStatus } from '@/lib/api/client';

export default function SitePage() {
  const t = useTranslations('fleet');
  const { id } = useParams<{ id: string }>();
  const site = useSite(id);
  const fetched = useDevices(id);
  const alarms = useOpenAlarms();
  const pushes = usePushes();
  const devices = (fetched.data ?? []).map((device) => liveSummary(device, pushes.get(device.id))).sort(byName);
  const settled = useWatch(
    'summaries',
    devices.map((device) => device.id),
  );

  if (hasStatus(site.error, 400, 404)) return <NotFound />;
  if (!site.data || !fetched.data || !alarms.data || !settled) {
    return <Placeholder queries={[site, fetched, alarms]} className="h-96" />;
  }
  return (
    <>
      <PageHeader
        title={site.data.name}
        back={{ href: '/', label: t('title') }}
        description={
          <>
            {t('siteFacts', { count: devices.length, timeZone: site.data.timeZone })} <SimulatedBadge of={site.data} />
          </>
        }
        badges={
          devices.length > 0 && (
            <FindingBadges findings={findingsOf(devices, alarms.data)} stale={devices.some((device) => device.stale)} />
          )
        }
        actions={site.data.simulated && <UtilityButton siteId={id} />}
      />
      {devices.length === 0 && (
        <Card>
          <NoDevices siteId={id} />
        </Card>
      )}
      <div className="grid gap-4 empty:hidden sm:gap-5 xl:grid-cols-2">
        {devices.map((device) => (
          <Card flush key={device.id} className="only:col-span-full">
            <DeviceRow device={device} openAlarms={alarms.data} />
            <div className="border-t p-4 sm:p-5">
              <OneLine plant={device} kind={device.kind} stale={device.stale || device.status !== 'online'} />
            </div>
          </Card>
        ))}
      </div>
      <AlarmsCard siteId={id} />
    </>
  );
}
