'use client';

import { Info, Pencil } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { AlarmsCard } from '@/components/alarms/alarms-card';
import { DeviceRow } from '@/components/fleet/device-row';
import { NoDevices } from '@/components/fleet/no-devices';
import { useOpenAlarms } from '@/components/queries/alarms';
import { useMay } from '@/components/queries/people';
import { ReadinessCard } from '@/components/readiness/readiness-card';
import { SiteDiagram } from '@/components/site-diagram/site-diagram';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Placeholder } from '@/components/ui/placeholder';
import type { Alarm } from '@/lib/api/alarms';
import { arrange } from '@/lib/topology/wiring';
import { useShownSite } from './site-context';
import { useWiring } from './wiring/queries';

function DiagramCard({ openAlarms }: { openAlarms: readonly Alarm[] }) {
  const t = useTranslations('topology');
  const { site, devices } = useShownSite();
  const query = useWiring(site.id);
  const mayChange = useMay('administer');
  if (!query.data) return <Placeholder queries={[query]} className="h-104" />;
  const { wiring, basis } = arrange(query.data.wiring, devices);
  return (
    <Card>
      <SiteDiagram {...{ wiring, devices, openAlarms }}>
        {basis !== 'known' && (
          <p className="flex gap-1.5 text-[0.8125rem] text-muted">
            <Info aria-hidden className="mt-0.5 size-4 shrink-0" />
            {t(`basis.${basis}`)}
          </p>
        )}
        {mayChange && (
          <ButtonLink variant={basis === 'known' ? 'quiet' : 'secondary'} href={`/sites/${site.id}/wiring`}>
            <Pencil />
            {t(basis === 'known' ? 'change' : 'state')}
          </ButtonLink>
        )}
      </SiteDiagram>
    </Card>
  );
}

export default function SiteOverview() {
  const t = useTranslations('topology');
  const { site, devices } = useShownSite();
  const openAlarms = useOpenAlarms({ siteId: site.id }).data ?? [];
  if (devices.length === 0) {
    return (
      <>
        <Card>
          <NoDevices siteId={site.id} />
        </Card>
        <AlarmsCard siteId={site.id} />
      </>
    );
  }
  return (
    <>
      <ReadinessCard {...{ site, devices, openAlarms }} />
      <DiagramCard openAlarms={openAlarms} />
      <AlarmsCard siteId={site.id} />
      <Card flush title={t('devices')}>
        <ul className="divide-y">
          {devices.map((device) => (
            <li key={device.id}>
              <DeviceRow {...{ device, openAlarms }} />
            </li>
          ))}
        </ul>
      </Card>
    </>
  );
}
