import { Wrench } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { SilenceText } from '@/components/alarms/alarm-facts';
import { LOOKS } from '@/components/fleet/badges';
import { useOpenAlarms, useSuppressions } from '@/components/queries/alarms';
import { Notice } from '@/components/ui/notice';
import { worstFirst } from '@/components/alarms/order';

const MOST_NAMED = 3;

interface Props {
  deviceId: string;
  listId: string;
}

function OutOfService({ deviceId }: { deviceId: string }) {
  const t = useTranslations('alarms.service');
  const out = useSuppressions().data?.find((found) => found.deviceId === deviceId && found.point === null);
  return (
    out && (
      <Notice role="status" tone="warning" icon={Wrench} title={t('out')}>
        <p>
          <SilenceText silence={out} timeZone={out.timeZone} />
        </p>
      </Notice>
    )
  );
}

/** Names the worst alarms at the top of the page, since their list is far down. */
function WorstAlarms({ deviceId, listId }: Props) {
  const t = useTranslations('device');
  const alarms = (useOpenAlarms({ deviceId }).data ?? []).filter((alarm) => alarm.active).sort(worstFirst);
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

export const ActiveAlarms = (props: Props) => (
  <>
    <OutOfService deviceId={props.deviceId} />
    <WorstAlarms {...props} />
  </>
);
