import { Check, Info } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { awaitsAcknowledgement } from '@/lib/alarms/kinds';
import type { Alarm } from '@/lib/api/alarms';
import { LOOKS } from '../fleet/badges';
import { useIsCurrent } from '../live/hooks';
import { useMay } from '../queries/people';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { TONES } from '../ui/tone';
import { RecordedText } from '../units/recorded-text';
import { AlarmBadges, AlarmNote, AlarmTimes, LINK, toneOf, trendOf } from './alarm-facts';

/** What a fuller list adds to each row. */
export interface RowExtras {
  before?: (alarm: Alarm) => ReactNode;
  actions?: (alarm: Alarm) => ReactNode;
}

export function AlarmRow({
  alarm,
  onAcknowledge,
  before,
  actions,
}: RowExtras & { alarm: Alarm; onAcknowledge: () => void }) {
  const t = useTranslations('alarms');
  const mayOperate = useMay('operate');
  const live = useIsCurrent();
  const Icon = alarm.notice ? Info : LOOKS[alarm.severity].icon;
  const waits = !alarm.notice && awaitsAcknowledgement(alarm);
  return (
    <li className="flex items-start gap-3 px-4 py-3.5 sm:px-5">
      <div className="flex shrink-0 items-center gap-x-2 max-sm:flex-col-reverse">
        {before?.(alarm)}
        <span className={`grid size-9 place-items-center rounded-control ${TONES[toneOf(alarm)]}`}>
          <Icon aria-hidden className="size-4.5" />
        </span>
      </div>
      <div className="flex min-w-0 flex-1 flex-wrap items-start gap-3">
        <div className="min-w-0 flex-1 basis-72 space-y-1">
          <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <Link href={`/alarms/${alarm.id}`} prefetch={false} className="min-w-0 font-semibold hover:underline">
              {alarm.label}
            </Link>
            <AlarmBadges alarm={alarm} />
          </p>
          {alarm.active && (
            <p>
              <RecordedText text={alarm.advice} />
            </p>
          )}
          <p className="flex flex-wrap gap-x-4 gap-y-1 text-[0.8125rem] text-muted *:min-w-0">
            <Link href={`/devices/${alarm.deviceId}`} prefetch={false} className={LINK}>
              {alarm.siteName} · {alarm.deviceName}
            </Link>
            <AlarmTimes alarm={alarm} />
            {!alarm.notice && (
              <Link href={trendOf(alarm)} prefetch={false} className={LINK}>
                {t('trend')}
              </Link>
            )}
          </p>
          <AlarmNote alarm={alarm} />
        </div>
        <div className="flex flex-wrap gap-2 empty:hidden sm:flex-row-reverse">
          {waits && !mayOperate && <Badge>{t('unacknowledged')}</Badge>}
          {waits && mayOperate && (
            <Button disabled={!live} onClick={onAcknowledge} aria-label={t('acknowledgeThis', { label: alarm.label })}>
              <Check />
              {t('acknowledge')}
            </Button>
          )}
          {actions?.(alarm)}
        </div>
      </div>
    </li>
  );
}
