'use client';

import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { ListTree } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { EventRow } from '@/components/events/event-row';
import { pagesOf } from '@/components/queries/pages';
import { Card } from '@/components/ui/card';
import { DayFields, useDayFilter } from '@/components/ui/day-filter';
import { EmptyState } from '@/components/ui/empty-state';
import { FilterSelect } from '@/components/ui/filter-select';
import { ErrorNotice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { NextPage } from '@/components/ui/show-more';
import { useAddressParam } from '@/components/ui/use-address-param';
import type { Query } from '@/lib/api/client';
import type { PlantEvent } from '@/lib/api/event-log';
import { useShownSite } from '../site-context';

const GROUPS = [
  { name: 'mode', kinds: ['modeChanged'] },
  { name: 'transfer', kinds: ['transferred'] },
  { name: 'engine', kinds: ['engineStarted', 'engineStopped'] },
  { name: 'utility', kinds: ['utilityLost', 'utilityBack'] },
  { name: 'contact', kinds: ['contactLost', 'contactBack'] },
] as const;

const useEventPages = (filter: Query) =>
  useInfiniteQuery({
    queryKey: ['events', filter],
    ...pagesOf<PlantEvent>('/events', { ...filter, limit: 50 }),
    placeholderData: keepPreviousData,
    staleTime: 0,
  });

export default function SiteEvents() {
  const t = useTranslations('events');
  const { site, devices } = useShownSite();
  const [group, setGroup] = useAddressParam('kind');
  const [deviceId, setDeviceId] = useAddressParam('device');
  const days = useDayFilter(site.timeZone);
  const pages = useEventPages({
    siteId: site.id,
    deviceId: deviceId || undefined,
    kind: GROUPS.find(({ name }) => name === group)?.kinds,
    ...days.range,
  });
  const events = pages.data?.pages.flatMap((page) => page.items);
  const isFiltered = Boolean(group || deviceId || days.from || days.to);

  return (
    <>
      <div className="grid grid-cols-2 gap-3 md:grid-cols-4">
        <FilterSelect
          name="kind"
          label={t('kind')}
          value={group}
          choices={GROUPS.map(({ name }) => ({ id: name, name: t(`groups.${name}`) }))}
          onChange={setGroup}
        />
        <FilterSelect name="deviceId" label={t('device')} value={deviceId} choices={devices} onChange={setDeviceId} />
        <DayFields days={days} />
      </div>
      {events && <ErrorNotice error={pages.error} />}
      {events ? (
        <Card flush>
          {events.length === 0 && (
            <EmptyState icon={ListTree} title={t('empty')} hint={t(isFiltered ? 'emptyFiltered' : 'emptyHint')} />
          )}
          <ul className="divide-y">
            {events.map((event) => (
              <EventRow key={event.id} event={event} />
            ))}
          </ul>
          <NextPage of={pages} />
        </Card>
      ) : (
        <Placeholder queries={[pages]} />
      )}
    </>
  );
}
