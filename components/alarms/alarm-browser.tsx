import { Waves } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import { matchesSearch } from '@/lib/search';
import { useFloods, useNotices, useOpenAlarms } from '../queries/alarms';
import { Card } from '../ui/card';
import { Notice } from '../ui/notice';
import { SearchBox } from '../ui/search-box';
import { Segmented } from '../ui/segmented';
import { useAddressParam } from '../ui/use-address-param';
import { AlarmHistory, AlarmList, Waiting } from './alarm-list';
import { AlarmFilters, PlaceFilters, useFilters } from './filters';
import { FrequentAlarms } from './frequent-alarms';
import { OpenAlarms } from './open-alarms';
import { within, worstFirst } from './order';
import { SuppressionsCard } from './suppressions-card';

const VIEWS = ['open', 'all', 'frequent', 'notices'] as const;
const PAGE = 50;
const FLOODS_NAMED = 5;

function FloodNotice({ siteId }: { siteId?: string }) {
  const t = useTranslations('alarms.flood');
  const floods = useFloods().data?.filter((flood) => !siteId || flood.siteId === siteId) ?? [];
  if (floods.length === 0) return null;
  const worst = floods.sort((a, b) => b.count - a.count).slice(0, FLOODS_NAMED);
  return (
    <Notice role="status" tone="trip" icon={Waves} title={t('title', { sites: floods.length })}>
      {worst.map(({ siteId, siteName, count }) => (
        <p key={siteId}>{t('site', { site: siteName, count })}</p>
      ))}
      <p>{t('hint')}</p>
    </Notice>
  );
}

/** Every view of the alarms, of the whole fleet or of one device. */
export function AlarmBrowser({ device, actions }: { device?: { id: string; siteId: string }; actions?: ReactNode }) {
  const t = useTranslations('alarms');
  const [show, setShow] = useAddressParam('show');
  const view = VIEWS.find((known) => known === show) ?? 'open';
  const filters = useFilters(device?.id);
  const { scope, severity, state, text } = filters;
  const open = useOpenAlarms();
  const notices = useNotices();

  const search = text.trim() || undefined;
  const isFiltered = Boolean(severity ?? state ?? search ?? (!device && (scope.siteId ?? scope.deviceId)));
  const matches = (alarm: Alarm) =>
    (!severity || alarm.severity === severity) &&
    (!state || alarm.state === state) &&
    matchesSearch(text, alarm.label, alarm.deviceName, alarm.siteName);
  const ownNotices = notices.data?.filter(within(scope));
  const choices = VIEWS.map((value) => ({ value, label: t(`view.${value}`) }));
  const listsAlarms = view === 'open' || view === 'all';

  return (
    <>
      <FloodNotice siteId={device?.siteId ?? scope.siteId} />
      <div className="flex flex-wrap items-center justify-between gap-2">
        <Segmented label={t('view.label')} value={view} choices={choices} onChange={setShow} />
        {actions}
      </div>
      <div className="flex flex-wrap gap-2 empty:hidden">
        {!device && <PlaceFilters filters={filters} />}
        {listsAlarms && <AlarmFilters filters={filters} />}
        {listsAlarms && <SearchBox label={t('filter.search')} value={text} onChange={filters.set.text} />}
      </div>
      {view === 'open' && device && <SuppressionsCard {...scope} />}
      {view === 'frequent' ? (
        <FrequentAlarms {...scope} />
      ) : (
        <Card flush>
          {view === 'open' &&
            (open.data ? (
              <OpenAlarms
                alarms={open.data.filter(within(scope)).filter(matches).sort(worstFirst)}
                isFiltered={isFiltered}
              />
            ) : (
              <Waiting queries={[open]} />
            ))}
          {view === 'all' && (
            <AlarmHistory
              filter={{ ...scope, severity, state, search, limit: PAGE }}
              empty={isFiltered ? 'noneMatch' : 'noneEver'}
            />
          )}
          {view === 'notices' &&
            (ownNotices ? (
              <AlarmList alarms={ownNotices} empty="noNotices" step={PAGE} />
            ) : (
              <Waiting queries={[notices]} />
            ))}
        </Card>
      )}
      {view === 'open' && !device && <SuppressionsCard {...scope} />}
    </>
  );
}
