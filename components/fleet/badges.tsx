import {
  CircleCheck,
  CircleHelp,
  Cog,
  FlaskConical,
  Hand,
  type LucideIcon,
  OctagonAlert,
  TriangleAlert,
  Unplug,
  UtilityPole,
  WifiOff,
  ZapOff,
  CircleAlert,
} from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Badge } from '../ui/badge';
import type { Tone } from '../ui/tone';
import type { Finding } from '@/lib/overview/findings';

/** Each has a shape of its own as well as a colour. The alarm severities are among them. */
export const LOOKS: Record<Finding, { tone: Tone; icon: LucideIcon }> = {
  loadDead: { tone: 'shutdown', icon: ZapOff },
  shutdown: { tone: 'shutdown', icon: OctagonAlert },
  trip: { tone: 'trip', icon: CircleAlert },
  utilityLost: { tone: 'trip', icon: UtilityPole },
  offline: { tone: 'trip', icon: Unplug },
  notInAuto: { tone: 'warning', icon: Hand },
  onGenerator: { tone: 'warning', icon: Cog },
  warning: { tone: 'warning', icon: TriangleAlert },
  unknown: { tone: 'neutral', icon: CircleHelp },
};

export function FindingBadges({ findings, stale }: { findings: readonly Finding[]; stale: boolean }) {
  const t = useTranslations('fleet.finding');
  return (
    <>
      {stale && <Badge icon={WifiOff}>{t('stale')}</Badge>}
      {!stale && findings.length === 0 && <Badge icon={CircleCheck}>{t('none')}</Badge>}
      {findings.map((finding) => (
        <Badge key={finding} {...LOOKS[finding]} {...(stale && { tone: 'neutral' })}>
          {stale ? t('lastKnown', { finding: t(finding) }) : t(finding)}
        </Badge>
      ))}
    </>
  );
}

export function SimulatedBadge({ of }: { of: { simulated: boolean } }) {
  const t = useTranslations('demo');
  return (
    of.simulated && (
      <span className="inline-flex shrink-0 items-center gap-1 text-xs font-medium text-simulated">
        <FlaskConical aria-hidden className="size-3" />
        {t('simulated')}
      </span>
    )
  );
}
