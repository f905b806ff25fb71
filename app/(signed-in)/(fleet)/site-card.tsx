import Link from 'next/link';
import { FindingBadges, LOOKS, SimulatedBadge } from '@/components/fleet/badges';
import { DeviceRow } from '@/components/fleet/device-row';
import { NoDevices } from '@/components/fleet/no-devices';
import { Card } from '@/components/ui/card';
import type { Standing } from './standings';

export function SiteCard({ site, devices, alarms, findings }: Standing) {
  const stale = devices.some((device) => device.stale);
  const [worst] = findings;
  return (
    <Card
      flush
      tone={worst && !stale ? LOOKS[worst].tone : undefined}
      title={
        <span className="flex flex-wrap items-center gap-x-2.5">
          <Link href={`/sites/${site.id}`} prefetch={false} className="min-w-0 py-1.5 text-base hover:underline">
            {site.name}
          </Link>
          <SimulatedBadge of={site} />
        </span>
      }
      aside={
        devices.length > 0 && (
          <div className="flex flex-wrap gap-1.5">
            <FindingBadges findings={findings} stale={stale} />
          </div>
        )
      }
    >
      <div className="divide-y">
        {devices.map((device) => (
          <DeviceRow key={device.id} device={device} openAlarms={alarms} />
        ))}
        {devices.length === 0 && <NoDevices siteId={site.id} />}
      </div>
    </Card>
  );
}
