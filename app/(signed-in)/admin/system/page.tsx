'use client';

import { useQuery } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import { useFormatter, useTranslations } from 'use-intl';
import { Notice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { api } from '@/lib/api/client';
import type { SystemHealth } from '@/lib/api/system';
import { AdminHeader } from '../admin-header';
import { concernsOf } from './concerns';
import { Figures } from './figures';

const REFRESH_MS = 5000;

function Verdict({ health, error }: { health: SystemHealth; error: Error | null }) {
  const t = useTranslations('health');
  const format = useFormatter();
  if (error) {
    const time = format.relativeTime(new Date(health.at), new Date());
    return (
      <Notice role="alert" tone="shutdown" title={t('notUpdating')}>
        {t('asOf', { time, reason: error.message })}
      </Notice>
    );
  }
  const concerns = concernsOf(health);
  if (concerns.length === 0) return <Notice tone="energised" icon={CircleCheck} title={t('allWell')} />;
  return concerns.map((concern) => (
    <Notice key={concern} tone={concern === 'database' ? 'shutdown' : 'warning'} title={t(`concerns.${concern}`)}>
      {t(`advice.${concern}`)}
    </Notice>
  ));
}

export default function SystemPage() {
  const health = useQuery({
    queryKey: ['system'],
    queryFn: ({ signal }) => api.get<SystemHealth>('/system', { signal }),
    refetchInterval: REFRESH_MS,
    staleTime: 0,
    retry: false,
  });
  return (
    <>
      <AdminHeader />
      {health.data ? (
        <div className="space-y-5">
          <Verdict health={health.data} error={health.error} />
          <Figures health={health.data} />
        </div>
      ) : (
        <Placeholder queries={[health]} />
      )}
    </>
  );
}
