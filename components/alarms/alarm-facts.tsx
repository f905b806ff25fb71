import { useTranslations } from 'use-intl';
import type { Alarm, Silence } from '@/lib/api/alarms';
import { LOOKS, SimulatedBadge } from '../fleet/badges';
import { Badge } from '../ui/badge';
import { Time } from '../ui/time';

export const LINK = 'underline decoration-line-strong underline-offset-2 hover:text-ink';

export const toneOf = ({ active, suppression, notice, severity }: Alarm) =>
  active && !suppression && !notice ? LOOKS[severity].tone : 'neutral';

export const trendOf = ({ deviceId, raisedAt }: Alarm) =>
  `/trends?${new URLSearchParams({ device: deviceId, at: raisedAt })}`;

export function AlarmBadges({ alarm }: { alarm: Alarm }) {
  const t = useTranslations('alarms');
  const { active, clearReason, severity, notice, suppression, firstOut, chattering, repeats } = alarm;
  // Only a return to normal says that the trouble is over.
  const state = active ? 'active' : clearReason === 'normal' ? 'cleared' : 'closed';
  return (
    <>
      <Badge tone={toneOf(alarm)}>{t(state, { severity: t(`severity.${notice ? 'notice' : severity}`) })}</Badge>
      {suppression && <Badge>{t(`state.${suppression.type}`)}</Badge>}
      {firstOut && <Badge tone="accent">{t(`firstOut.${firstOut}`)}</Badge>}
      {chattering && <Badge>{t('chattering', { repeats })}</Badge>}
      <SimulatedBadge of={alarm} />
    </>
  );
}

export function SilenceText({ silence, timeZone }: { silence: Silence; timeZone: string }) {
  const t = useTranslations('alarms.silence');
  if (silence.type === 'suppressedByDesign') return t('sameOutage', { device: silence.deviceName });
  const { type, by, reason, until } = silence;
  const time = () => until && <Time at={until} timeZone={timeZone} />;
  return t.rich(until ? 'until' : 'open', { type, by, reason, time });
}

/** What has happened to it, a span each. */
export function AlarmTimes({ alarm }: { alarm: Alarm }) {
  const t = useTranslations('alarms');
  const time = (at: string) => ({ time: () => <Time at={at} timeZone={alarm.timeZone} /> });
  return (
    <>
      <span>{t.rich('raisedAt', time(alarm.raisedAt))}</span>
      {alarm.clearedAt && <span>{t.rich(`endedAt.${alarm.clearReason ?? 'normal'}`, time(alarm.clearedAt))}</span>}
      {alarm.acknowledgedAt && (
        <span>{t.rich('acknowledgedAt', { name: alarm.acknowledgedBy ?? '', ...time(alarm.acknowledgedAt) })}</span>
      )}
      {alarm.suppression && (
        <span>
          <SilenceText silence={alarm.suppression} timeZone={alarm.timeZone} />
        </span>
      )}
    </>
  );
}

export const AlarmNote = ({ alarm: { note } }: { alarm: Alarm }) =>
  note && <p className="border-l-2 pl-2.5 text-[0.8125rem] whitespace-pre-wrap">{note}</p>;
