import Link from 'next/link';
import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import type { Diagnostics } from '@/lib/api/diagnostics';

export function Units({ diagnostics: { units, hiddenUnits }, ownId }: { diagnostics: Diagnostics; ownId: string }) {
  const t = useTranslations('diagnostics');
  const others = units.filter(({ deviceId }) => deviceId !== ownId);
  return (
    <Card flush title={t('others')}>
      <ul className="divide-y *:px-4 *:py-2.5 sm:*:px-5">
        {others.map(({ deviceId, name, unitId, modelName, status, achievedIntervalMs, errors }) => (
          <li key={deviceId} className="flex items-center gap-3">
            <div className="min-w-0 flex-1">
              <Link href={`/devices/${deviceId}/diagnostics`} prefetch={false} className="font-medium hover:underline">
                {name}
              </Link>
              <p className="text-[0.8125rem] text-muted">
                {t('unit', { unitId, modelName, errors: errors.reduce((sum, { count }) => sum + count, 0) })}
                {achievedIntervalMs !== null && ` · ${t('every', { value: achievedIntervalMs })}`}
              </p>
            </div>
            <Badge tone={status === 'offline' ? 'trip' : 'neutral'}>{t(`status.${status}`)}</Badge>
          </li>
        ))}
        {hiddenUnits > 0 && <li className="text-muted">{t('hidden', { count: hiddenUnits })}</li>}
        {others.length + hiddenUnits === 0 && <li className="text-muted">{t('alone')}</li>}
      </ul>
    </Card>
  );
}
