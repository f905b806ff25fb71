'use client';

import { History } from 'lucide-react';
import { useState } from 'react';
import { useFormatter, useTranslations } from 'use-intl';
import { NotUpdating } from '@/components/trends/not-updating';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Placeholder } from '@/components/ui/placeholder';
import { Segmented } from '@/components/ui/segmented';
import { ShowMore } from '@/components/ui/show-more';
import { useAddressParam } from '@/components/ui/use-address-param';
import { useShownSite } from '../site-context';
import { useRecordsOfSite } from './queries';
import { IncidentRow } from './row';
import { type Incident, incidentsOf } from './story';

const KINDS = ['both', 'outages', 'runs'] as const;
const PERIODS = ['year', 'all'] as const;
const YEAR_DAYS = 366;
const PAGE = 50;

export default function Incidents() {
  const t = useTranslations('incidents');
  const format = useFormatter();
  const { id, timeZone } = useShownSite().site;
  const [kindAsked, setKind] = useAddressParam('show');
  const [periodAsked, setPeriod] = useAddressParam('period');
  const [shown, setShown] = useState(PAGE);
  const kind = KINDS.find((name) => name === kindAsked) ?? 'both';
  const period = PERIODS.find((name) => name === periodAsked) ?? 'year';
  const days = period === 'year' ? YEAR_DAYS : undefined;
  const outages = useRecordsOfSite('outages', id, days);
  const runs = useRecordsOfSite('runs', id, days);
  if (!outages.data || !runs.data) return <Placeholder queries={[outages, runs]} className="h-96" />;

  const incidents = incidentsOf(kind === 'runs' ? [] : outages.data, runs.data).filter(
    ({ outage }) => kind !== 'outages' || outage,
  );
  const months = new Map<string, Incident[]>();
  for (const incident of incidents.slice(0, shown)) {
    const month = format.dateTime(new Date(incident.record.startedAt), { timeZone, year: 'numeric', month: 'long' });
    months.set(month, [...(months.get(month) ?? []), incident]);
  }
  const counts = { both: 0, outages: outages.data.length, runs: runs.data.length };

  return (
    <>
      <div className="flex flex-wrap justify-between gap-2">
        <Segmented
          label={t('show.name')}
          value={kind}
          choices={KINDS.map((value) => ({ value, label: t(`show.${value}`, { count: counts[value] }) }))}
          onChange={setKind}
        />
        <Segmented
          label={t('period.name')}
          value={period}
          choices={PERIODS.map((value) => ({ value, label: t(`period.${value}`) }))}
          onChange={setPeriod}
        />
      </div>
      <NotUpdating error={outages.error ?? runs.error} />
      {incidents.length === 0 && (
        <Card flush>
          <EmptyState icon={History} title={t('empty.title')} hint={t('empty.hint')} />
        </Card>
      )}
      {[...months].map(([month, ofMonth]) => (
        <Card flush key={month} title={month}>
          <ul className="divide-y">
            {ofMonth.map((incident) => (
              <IncidentRow key={incident.record.id} incident={incident} />
            ))}
          </ul>
        </Card>
      ))}
      {incidents.length > shown && <ShowMore onClick={() => setShown(shown + PAGE)} />}
    </>
  );
}
