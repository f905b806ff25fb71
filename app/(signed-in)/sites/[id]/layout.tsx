'use client';

import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { UtilityButton } from '@/components/demo/utility-button';
import { FindingBadges, SimulatedBadge } from '@/components/fleet/badges';
import { usePushes, useWatch } from '@/components/live/hooks';
import { liveSummary } from '@/components/live/pushed';
import { useOpenAlarms } from '@/components/queries/alarms';
import { useDevices, useSite } from '@/components/queries/fleet';
import { NotFound } from '@/components/shell/not-found';
import { PageHeader } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { Tabs } from '@/components/ui/tabs';
import { hasStatus } from '@/lib/api/client';
import { byName, findingsOf } from '@/lib/overview/findings';
import { SiteContext } from './site-context';

const TABS = [
  { name: 'overview', path: '' },
  { name: 'incidents', path: '/incidents' },
  { name: 'tests', path: '/tests' },
  { name: 'calendar', path: '/calendar' },
  { name: 'events', path: '/events' },
] as const;

export default function SiteLayout({ children }: { children: ReactNode }) {
  const t = useTranslations('fleet');
  const { id } = useParams<{ id: string }>();
  const site = useSite(id);
  const fetched = useDevices(id);
  const alarms = useOpenAlarms({ siteId: id });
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
      <Tabs
        label={t('tabs.label')}
        tabs={TABS.map(({ name, path }) => ({ href: `/sites/${id}${path}`, label: t(`tabs.${name}`) }))}
      />
      <SiteContext value={{ site: site.data, devices }}>{children}</SiteContext>
    </>
  );
}
