import { BellOff } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { useFormatter, useTranslations } from 'use-intl';
import type { AlarmScope } from '@/lib/api/alarms';
import { useFrequentAlarms } from '../queries/alarms';
import { Card } from '../ui/card';
import { EmptyState } from '../ui/empty-state';
import { Segmented } from '../ui/segmented';
import { LINK } from './alarm-facts';
import { Waiting } from './alarm-list';

const DAYS = ['7', '30', '365'];

export function FrequentAlarms(scope: AlarmScope) {
  const t = useTranslations('alarms');
  const format = useFormatter();
  const [days, setDays] = useState('30');
  const query = useFrequentAlarms(scope, Number(days));
  const most = query.data?.[0]?.count ?? 1;
  const choices = DAYS.map((value) => ({ value, label: t('days', { days: Number(value) }) }));
  return (
    <Card
      flush
      title={t('frequent.title')}
      aside={<Segmented label={t('frequent.period')} value={days} choices={choices} onChange={setDays} />}
    >
      {!query.data && <Waiting queries={[query]} />}
      {query.data?.length === 0 && <EmptyState icon={BellOff} title={t('frequent.none')} />}
      <ol className="divide-y">
        {query.data?.map(({ deviceId, deviceName, siteName, point, label, count }) => (
          <li key={deviceId + point} className="grid items-center gap-x-6 gap-y-1 px-4 py-3 sm:grid-cols-2 sm:px-5">
            <div className="min-w-0">
              <p className="font-semibold">{label}</p>
              <Link
                href={`/devices/${deviceId}/alarms?show=all`}
                prefetch={false}
                className={`text-[0.8125rem] text-muted ${LINK}`}
              >
                {siteName} · {deviceName}
              </Link>
            </div>
            <div className="flex items-center gap-3">
              <div aria-hidden className="flex-1">
                <div
                  className="h-2 min-w-1 rounded-full bg-line-strong"
                  style={{ width: `${(100 * count) / most}%` }}
                />
              </div>
              <span className="w-12 text-right font-semibold tabular-nums">{format.number(count)}</span>
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
