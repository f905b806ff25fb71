'use client';

import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { Download, ScrollText } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useSites } from '@/components/queries/fleet';
import { pagesOf } from '@/components/queries/pages';
import { DownloadLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { DayFields, useDayFilter } from '@/components/ui/day-filter';
import { EmptyState } from '@/components/ui/empty-state';
import { FilterSelect } from '@/components/ui/filter-select';
import { Placeholder } from '@/components/ui/placeholder';
import { SearchBox } from '@/components/ui/search-box';
import { NextPage } from '@/components/ui/show-more';
import { browserZone } from '@/components/ui/time';
import { useAddressParam } from '@/components/ui/use-address-param';
import type { AuditEntry, AuditFilter } from '@/lib/api/audit';
import { addressOf } from '@/lib/api/client';
import { AdminHeader } from '../admin-header';
import { Entry, OUTCOMES } from './entry';

const KINDS = [
  'command',
  'lockout',
  'alarm',
  'rule',
  'channel',
  'test',
  'device',
  'site',
  'session',
  'user',
  'token',
  'retention',
  'backup',
] as const;

const useAuditPages = (filter: AuditFilter) =>
  useInfiniteQuery({
    queryKey: ['audit', filter],
    ...pagesOf<AuditEntry>('/audit', { ...filter, limit: 50 }),
    placeholderData: keepPreviousData,
    staleTime: 0,
  });

export default function AuditPage() {
  const t = useTranslations('audit');
  const sites = useSites().data ?? [];
  const [search, setSearch] = useAddressParam('q');
  const [action, setAction] = useAddressParam('action');
  const [outcome, setOutcome] = useAddressParam('outcome');
  const [siteId, setSiteId] = useAddressParam('site');
  const days = useDayFilter(browserZone());
  const filter = {
    search: search.trim() || undefined,
    action: action || undefined,
    outcome: outcome || undefined,
    siteId: siteId || undefined,
    ...days.range,
  };
  const pages = useAuditPages(filter);
  const entries = pages.data?.pages.flatMap((page) => page.items);
  const zoneOf = (entry: AuditEntry) => sites.find(({ id }) => id === entry.siteId)?.timeZone ?? browserZone();

  return (
    <>
      <AdminHeader />
      <div className="flex flex-wrap justify-between gap-3">
        <SearchBox label={t('search')} value={search} onChange={setSearch} />
        <DownloadLink href={addressOf('/audit/export', filter)}>
          <Download />
          {t('export')}
        </DownloadLink>
      </div>
      <div className="grid grid-cols-2 gap-3 max-md:*:last:col-span-2 md:grid-cols-5">
        <FilterSelect
          name="kind"
          label={t('kind')}
          value={action}
          choices={KINDS.map((id) => ({ id, name: t(`kinds.${id}`) }))}
          onChange={setAction}
        />
        <FilterSelect
          name="outcome"
          label={t('outcome')}
          value={outcome}
          choices={OUTCOMES.map((id) => ({ id, name: t(`outcomes.${id}`) }))}
          onChange={setOutcome}
        />
        <DayFields days={days} />
        <FilterSelect name="site" label={t('site')} value={siteId} choices={sites} onChange={setSiteId} />
      </div>
      {entries ? (
        <Card flush>
          {entries.length === 0 && <EmptyState icon={ScrollText} title={t('empty')} hint={t('emptyHint')} />}
          <div className="divide-y">
            {entries.map((entry) => (
              <Entry key={entry.id} entry={entry} timeZone={zoneOf(entry)} />
            ))}
          </div>
          <NextPage of={pages} />
        </Card>
      ) : (
        <Placeholder queries={[pages]} />
      )}
    </>
  );
}
