import Link from 'next/link';
import { useTranslations } from 'use-intl';
import type { AlarmScope } from '@/lib/api/alarms';
import { useSuppressions } from '../queries/alarms';
import { Card } from '../ui/card';
import { LINK, SilenceText } from './alarm-facts';
import { within } from './order';
import { LiftButton } from './suppression-buttons';

/** What nobody would be told of, whether or not an alarm is active. */
export function SuppressionsCard(scope: AlarmScope) {
  const t = useTranslations('alarms');
  const suppressions = useSuppressions().data?.filter(within(scope)) ?? [];
  if (suppressions.length === 0) return null;
  return (
    <Card flush title={t('suppressions')}>
      <ul className="divide-y">
        {suppressions.map((suppression) => (
          <li key={suppression.id} className="flex flex-wrap items-center gap-3 px-4 py-3 sm:px-5">
            <div className="min-w-0 flex-1 basis-56 space-y-1">
              <p className="font-semibold">{suppression.label ?? t('everyAlarm')}</p>
              <p className="flex flex-wrap gap-x-4 gap-y-1 text-[0.8125rem] text-muted *:min-w-0">
                <Link href={`/devices/${suppression.deviceId}/alarms`} prefetch={false} className={LINK}>
                  {suppression.siteName} · {suppression.deviceName}
                </Link>
                <span>
                  <SilenceText silence={suppression} timeZone={suppression.timeZone} />
                </span>
              </p>
            </div>
            <LiftButton {...suppression} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
