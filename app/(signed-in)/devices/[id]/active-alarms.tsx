import { useTranslations } from 'use-intl';
import { LOOKS } from '@/components/fleet/badges';
import { useOpenAlarms } from '@/components/queries/alarms';
import { Notice } from '@/components/ui/notice';
import { worstFirst } from '@/components/alarms/alarm-list';

const MOST_NAMED = 3;

/** Names the worst alarms at the top of the page, since their list is far down. */
export function ActiveAlarms({ deviceId, listId }: { deviceId: string; listId: string }) {
  const t = useTranslations('device');
  const alarms = (useOpenAlarms().data ?? [])
    .filter((alarm) => alarm.deviceId === deviceId && alarm.active)
    .sort(worstFirst);
  const [worst] = alarms;
  if (!worst) return null;
  return (
    <Notice role="status" {...LOOKS[worst.severity]} title={t('activeAlarms', { count: alarms.length })}>
      <p>
        {alarms
          .slice(0, MOST_NAMED)
          .map((alarm) => alarm.label)
          .join(' · ')}
        {alarms.length > MOST_NAMED && ' …'}{' '}
        <a href={`#${listId}`} className="font-medium whitespace-nowrap underline underline-offset-2 sm:ml-2">
          {t('goToAlarms')}
        </a>
      </p>
    </Notice>
  );
}
