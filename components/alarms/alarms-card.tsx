import { useState } from 'react';
import { useTranslations } from 'use-intl';
import type { AlarmScope } from '@/lib/api/alarms';
import { useOpenAlarms } from '../queries/alarms';
import { Card } from '../ui/card';
import { Segmented } from '../ui/segmented';
import { AlarmHistory, AlarmList, Waiting } from './alarm-list';
import { worstFirst } from './order';

const VIEWS = ['open', 'all'] as const;
const ROWS = 5;

/** The alarms of one site or device. */
export function AlarmsCard(scope: AlarmScope) {
  const t = useTranslations('alarms');
  const open = useOpenAlarms(scope);
  const [view, setView] = useState<(typeof VIEWS)[number]>('open');
  const choices = VIEWS.map((value) => ({ value, label: t(`view.${value}`) }));
  return (
    <Card
      flush
      title={t('title')}
      aside={<Segmented label={t('view.label')} value={view} choices={choices} onChange={setView} />}
    >
      {view === 'all' ? (
        <AlarmHistory filter={{ ...scope, limit: ROWS }} />
      ) : open.data ? (
        <AlarmList alarms={open.data.toSorted(worstFirst)} empty="noneOpen" step={ROWS} />
      ) : (
        <Waiting queries={[open]} />
      )}
    </Card>
  );
}
