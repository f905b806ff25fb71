import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Time } from '@/components/ui/time';
import type { Diagnostics } from '@/lib/api/diagnostics';

export function Frames({ exchanges, timeZone }: { exchanges: Diagnostics['exchanges']; timeZone: string }) {
  const t = useTranslations('diagnostics');
  return (
    <Card flush title={t('frames')} aside={<p className="text-[0.8125rem] text-muted">{t('framesHint')}</p>}>
      <ul className="divide-y text-[0.8125rem] *:px-4 *:py-2.5 sm:*:px-5">
        {exchanges.map(({ at, tookMs, request, reply, error }, index) => (
          <li key={index} className="space-y-1">
            <p className="flex flex-wrap items-center gap-x-3 text-muted">
              <Time at={at} timeZone={timeZone} />
              <span className="tabular-nums">{t('ms', { value: tookMs })}</span>
              {error && <Badge tone="warning">{error}</Badge>}
            </p>
            <dl className="grid grid-cols-[3rem_1fr] gap-x-2">
              <dt className="text-muted">{t('sent')}</dt>
              <dd className="font-mono">{request}</dd>
              <dt className="text-muted">{t('reply')}</dt>
              <dd className={reply ? 'font-mono' : 'text-muted'}>{reply ?? t('noReply')}</dd>
            </dl>
          </li>
        ))}
        {exchanges.length === 0 && <li className="text-muted">{t('noFrames')}</li>}
      </ul>
    </Card>
  );
}
