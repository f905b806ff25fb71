'use client';

import { TZDate } from '@date-fns/tz';
import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { ListTree } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { EventRow } from '@/components/events/event-row';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { SelectField, TextField } from '@/components/ui/field';
import { ErrorNotice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { NextPage } from '@/components/ui/show-more';
import { useAddressParam } from '@/components/ui/use-address-param';
import { api, type Query } from '@/lib/api/client';
import type { List } from '@/lib/api/common';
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
    queryFn: ({ pageParam, signal }) =>
      api.get<List<PlantEvent>>('/events', { query: { ...filter, limit: 50, cursor: pageParam }, signal }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
    placeholderData: keepPreviousData,
    staleTime: 0,
  });

/** The first or last millisecond of a date input's day, at the site. A year that is still being typed is none. */
function edgeOf(day: string, edge: 'first' | 'last', timeZone: string) {
  const [, year, month, date] = /^([12]\d{3})-(\d\d)-(\d\d)$/.exec(day) ?? [];
  if (!year) return undefined;
  const later = edge === 'last' ? 1 : 0;
  const midnight = new TZDate(Number(year), Number(month) - 1, Number(date) + later, timeZone);
  return new Date(midnight.getTime() - later).toISOString();
}

export default function SiteEvents() {
  const t = useTranslations('events');
  const { site, devices } = useShownSite();
  const [group, setGroup] = useAddressParam('kind');
  const [deviceId, setDeviceId] = useAddressParam('device');
  const [from, setFrom] = useAddressParam('from');
  const [to, setTo] = useAddressParam('to');
  const pages = useEventPages({
    siteId: site.id,
    deviceId: deviceId || undefined,
    kind: GROUPS.find(({ name }) => name === group)?.kinds,
    from: edgeOf(from, 'first', site.timeZone),
    to: edgeOf(to, 'last', site.timeZone),
  });
  const events = pages.data?.pages.flatMap((page) => page.items);
  const isFiltered = Boolean(group || deviceId || from || to);

  return (
    <>
      <div className="grid grid-cols-2 gap-3 md:grid-cols-4">
        <SelectField name="kind" label={t('kind')} value={group} onChange={(event) => setGroup(event.target.value)}>
          <option value="">{t('any')}</option>
          {GROUPS.map(({ name }) => (
            <option key={name} value={name}>
              {t(`groups.${name}`)}
            </option>
          ))}
        </SelectField>
        <SelectField
          name="deviceId"
          label={t('device')}
          value={deviceId}
          onChange={(event) => setDeviceId(event.target.value)}
        >
          <option value="">{t('any')}</option>
          {devices.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
        <TextField
          type="date"
          name="from"
          label={t('from')}
          value={from}
          onChange={(event) => setFrom(event.target.value)}
        />
        <TextField type="date" name="to" label={t('to')} value={to} onChange={(event) => setTo(event.target.value)} />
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
