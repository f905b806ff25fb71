'use client';

import { Building2, Plus, SearchX } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { usePushes, useWatch } from '@/components/live/hooks';
import { useOpenAlarms } from '@/components/queries/alarms';
import { useDevices, useSites } from '@/components/queries/fleet';
import { useMay } from '@/components/queries/people';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { matchesSearch, SearchBox } from '@/components/ui/search-box';
import { ShowMore } from '@/components/ui/show-more';
import { useAddressParam } from '@/components/ui/use-address-param';
import { SiteCard } from './site-card';
import { standingsOf } from './standings';
import { Verdict } from './verdict';

const SITES_A_PAGE = 40;

export default function FleetPage() {
  const t = useTranslations('fleet');
  const sites = useSites();
  const devices = useDevices();
  const alarms = useOpenAlarms();
  const mayAdd = useMay('manage');
  const [search, setSearch] = useAddressParam('q');
  const [limit, setLimit] = useState(SITES_A_PAGE);

  const fleet = { sites: sites.data ?? [], devices: devices.data ?? [], alarms: alarms.data ?? [] };
  // Chosen without the pushes: a site that a push moved off the page would lose its pushes, and come straight back.
  const found = standingsOf(fleet).filter(({ site, devices }) =>
    matchesSearch(search, site.name, ...devices.flatMap((device) => [device.name, device.modelName])),
  );
  const chosen = new Set(found.slice(0, limit).map(({ site }) => site.id));
  const standings = standingsOf(fleet, usePushes());
  const shown = standings.filter(({ site }) => chosen.has(site.id));
  const shownDevices = shown.flatMap((standing) => standing.devices);
  const settled = useWatch(
    'summaries',
    shownDevices.map(({ id }) => id),
  );

  function content() {
    if (!sites.data || !devices.data || !alarms.data || !settled) {
      return <Placeholder queries={[sites, devices, alarms]} className="h-96" />;
    }
    if (standings.length === 0) {
      const add = (
        <ButtonLink href="/admin" variant="primary">
          <Plus />
          {t('noSites.add')}
        </ButtonLink>
      );
      return (
        <Card>
          <EmptyState
            icon={Building2}
            title={t('noSites.title')}
            hint={t(mayAdd ? 'noSites.hint' : 'noSites.askAdministrator')}
            action={mayAdd && add}
          />
        </Card>
      );
    }
    return (
      <>
        <Verdict
          standings={standings}
          current={shownDevices.length === 0 || shownDevices.some(({ stale }) => !stale)}
        />
        {shown.map((standing) => (
          <SiteCard key={standing.site.id} {...standing} />
        ))}
        {found.length === 0 && (
          <Card>
            <EmptyState icon={SearchX} title={t('noMatch')} hint={t('noMatchHint')} />
          </Card>
        )}
        {found.length > limit && <ShowMore onClick={() => setLimit(limit + SITES_A_PAGE)} />}
      </>
    );
  }

  return (
    <>
      <PageHeader
        title={t('title')}
        actions={sites.data?.length !== 0 && <SearchBox label={t('search')} value={search} onChange={setSearch} />}
      />
      {content()}
    </>
  );
}
