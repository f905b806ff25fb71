'use client';

import { useQuery } from '@tanstack/react-query';
import { Info } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { api } from '@/lib/api/client';
import type { Workers } from '@/lib/api/workers';
import { AdminHeader } from '../admin-header';
import { Links } from './links';

const REFRESH_EVERY_MS = 3000;

function Running({ clustered, workers }: Workers) {
  const t = useTranslations('workers');
  if (!clustered)
    return (
      <Notice tone="neutral" icon={Info} title={t('single')}>
        {t('singleHint')}
      </Notice>
    );
  if (workers.length === 0) return <Notice role="alert" tone="warning" title={t('none')} />;
  return (
    <Card title={t('running')}>
      <dl className="flex flex-wrap gap-x-10 gap-y-3">
        {workers.map(({ name, devices }) => (
          <div key={name}>
            <dt className="font-medium break-all">{name}</dt>
            <dd className="text-muted">{t('devices', { count: devices })}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export default function WorkersPage() {
  const query = useQuery({
    queryKey: ['workers'],
    queryFn: ({ signal }) => api.get<Workers>('/workers', { signal }),
    refetchInterval: REFRESH_EVERY_MS,
  });
  return (
    <>
      <AdminHeader />
      {query.data && !query.isError ? (
        <div className="space-y-5">
          <Running {...query.data} />
          <Links {...query.data} />
        </div>
      ) : (
        <Placeholder queries={[query]} />
      )}
    </>
  );
}
