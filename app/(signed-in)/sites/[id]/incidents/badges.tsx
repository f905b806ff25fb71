import { CircleDot, CircleHelp, OctagonAlert, Repeat, Unplug, ZapOff } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import type { Incident } from './story';

/** What was out of the ordinary. One that went as it should has none. */
export function IncidentBadges({ incident: { outage, runs, record } }: { incident: Incident }) {
  const t = useTranslations('incidents');
  const endings = new Set(runs.flatMap(({ ending }) => (ending && ending !== 'normal' ? [ending] : [])));
  return (
    <>
      {(outage ? outage.open : !record.endedAt) && (
        <Badge tone="warning" icon={CircleDot}>
          {t('badge.open')}
        </Badge>
      )}
      {[...endings].map((ending) => (
        <Badge
          key={ending}
          {...(ending === 'unknown' ? { icon: CircleHelp } : { tone: 'shutdown', icon: OctagonAlert })}
        >
          {t(`ending.${ending}`)}
        </Badge>
      ))}
      {outage && outage.darkAgain.length > 0 && (
        <Badge tone="shutdown" icon={ZapOff}>
          {t('step.darkAgain')}
        </Badge>
      )}
      {outage && outage.losses > 1 && <Badge icon={Repeat}>{t('badge.losses', { count: outage.losses })}</Badge>}
      {record.gaps.length > 0 && <Badge icon={Unplug}>{t('step.gap')}</Badge>}
    </>
  );
}
