'use client';

import { AlarmsCard } from '@/components/alarms/alarms-card';
import { DeviceRow } from '@/components/fleet/device-row';
import { NoDevices } from '@/components/fleet/no-devices';
import { OneLine } from '@/components/one-line/one-line';
import { useOpenAlarms } from '@/components/queries/alarms';
import { ReadinessCard } from '@/components/readiness/readiness-card';
import { Card } from '@/components/ui/card';
import { useShownSite } from './site-context';

export default function SiteOverview() {
  const { site, devices } = useShownSite();
  const alarms = useOpenAlarms().data ?? [];
  return (
    <>
      {devices.length === 0 && (
        <Card>
          <NoDevices siteId={site.id} />
        </Card>
      )}
      {devices.length > 0 && <ReadinessCard site={site} devices={devices} openAlarms={alarms} />}
      <div className="grid gap-4 empty:hidden sm:gap-5 xl:grid-cols-2">
        {devices.map((device) => (
          <Card flush key={device.id} className="only:col-span-full">
            <DeviceRow device={device} openAlarms={alarms} />
            <div className="border-t p-4 sm:p-5">
              <OneLine plant={device} kind={device.kind} stale={device.stale || device.status !== 'online'} />
            </div>
          </Card>
        ))}
      </div>
      <AlarmsCard siteId={site.id} />
    </>
  );
}
