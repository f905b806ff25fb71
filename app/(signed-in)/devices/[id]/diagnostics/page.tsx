'use client';

import { useQuery } from '@tanstack/react-query';
import { Download, Pause, Play } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button, DownloadLink } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { addressOf, api } from '@/lib/api/client';
import type { Diagnostics } from '@/lib/api/diagnostics';
import { useShownDevice } from '../device-context';
import { Frames } from './frames';
import { Summary } from './summary';
import { Units } from './units';

const REFETCH_MS = 2000;

export default function DiagnosticsPage() {
  const t = useTranslations('diagnostics');
  const { device } = useShownDevice();
  const [paused, setPaused] = useState(false);
  const path = `/devices/${device.id}/diagnostics`;
  const query = useQuery({
    queryKey: ['diagnostics', device.id],
    queryFn: ({ signal }) => api.get<Diagnostics>(path, { signal }),
    refetchInterval: REFETCH_MS,
    enabled: !paused,
    gcTime: 0,
  });
  const own = query.data?.units.find(({ deviceId }) => deviceId === device.id);
  if (!query.data || !own || query.error) return <Placeholder queries={[query]} className="h-96" />;
  return (
    <>
      {own.warnings.map(({ code, message }) => (
        <Notice key={code} role="status" tone="warning" title={t('warning')}>
          {message}
        </Notice>
      ))}
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-0 flex-1 basis-64 text-[0.8125rem] text-muted">{t(paused ? 'paused' : 'reportHint')}</p>
        <Button onClick={() => setPaused(!paused)}>
          {paused ? <Play /> : <Pause />}
          {t(paused ? 'resume' : 'pause')}
        </Button>
        <DownloadLink href={addressOf(`${path}/report`)}>
          <Download />
          {t('report')}
        </DownloadLink>
      </div>
      <Summary unit={own} link={device.link} />
      <Units diagnostics={query.data} ownId={device.id} />
      <Frames exchanges={query.data.exchanges} timeZone={device.timeZone} />
    </>
  );
}
