import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Card } from '../ui/card';
import { Segmented } from '../ui/segmented';
import { AlarmHistory, OpenAlarms } from './alarm-list';

const VIEWS = ['open', 'all'] as const;

/** The alarms of one site or device. */
export function AlarmsCard(scope: { siteId?: string; deviceId?: string }) {
  const t = useTranslations('alarms');
  const [view, setView] = useState<(typeof VIEWS)[number]>('open');
  const List = view === 'open' ? OpenAlarms : AlarmHistory;
  const choices = VIEWS.map((value) => ({ value, label: t(`view.${value}`) }));
  return (
    <Card
      flush
      title={t('title')}
      aside={<Segmented label={t('view.label')} value={view} choices={choices} onChange={setView} />}
    >
      <List {...scope} limit={5} />
    </Card>
  );
}
