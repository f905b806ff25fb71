'use client';

import { useTranslations } from 'use-intl';
import { AlarmHistory, OpenAlarms } from '@/components/alarms/alarm-list';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { Segmented } from '@/components/ui/segmented';
import { useAddressParam } from '@/components/ui/use-address-param';

export default function AlarmsPage() {
  const t = useTranslations('alarms');
  const [param, setParam] = useAddressParam('show');
  const view = param === 'all' ? 'all' : 'open';
  const List = view === 'all' ? AlarmHistory : OpenAlarms;
  const choices = (['open', 'all'] as const).map((value) => ({ value, label: t(`view.${value}`) }));
  return (
    <>
      <PageHeader
        title={t('title')}
        description={t(`about.${view}`)}
        actions={<Segmented label={t('view.label')} value={view} choices={choices} onChange={setParam} />}
      />
      <Card flush>
        <List limit={50} />
      </Card>
    </>
  );
}
