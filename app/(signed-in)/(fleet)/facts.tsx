// What is normal is plain text. Only what is not gets a badge.
import { useFormatter, useTranslations } from 'use-intl';
import { LOOKS } from '@/components/fleet/badges';
import { lookOf } from '@/components/overview/looks';
import { ReadinessBadge } from '@/components/readiness/readiness-badge';
import { Badge } from '@/components/ui/badge';
import type { SiteStanding } from '@/lib/api/overview';

const RECENT_SECONDS = 10;
const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

export interface FactProps {
  site: SiteStanding;
  stale: boolean;
}

const Quiet = ({ children }: { children: string }) => <span className="text-muted">{children}</span>;

/** What is happening now takes the place of readiness, so that "Ready" never heads a site in the dark. */
export function Status({ site: { condition }, stale }: FactProps) {
  const t = useTranslations();
  if (condition === 'ready' || condition === 'atRisk' || condition === 'notReady') {
    return <ReadinessBadge status={condition} stale={stale} />;
  }
  const status = t(`fleet.condition.${condition}`);
  return <Badge {...lookOf(condition, stale)}>{stale ? t('readiness.lastKnown', { status }) : status}</Badge>;
}

export function Supply({ site: { supply }, stale }: FactProps) {
  const t = useTranslations('fleet.supply');
  if (stale) return <Quiet>{t('unknown')}</Quiet>;
  if (supply === 'none') return <Badge {...LOOKS.loadDead}>{t(supply)}</Badge>;
  if (supply === 'generator') return <Badge {...LOOKS.onGenerator}>{t(supply)}</Badge>;
  return supply === 'unknown' || supply === 'unseen' ? <Quiet>{t(supply)}</Quiet> : t(supply);
}

export function Mode({ site: { mode }, stale }: FactProps) {
  const t = useTranslations('fleet.mode');
  if (stale || mode === 'unknown') return <Quiet>{t('unknown')}</Quiet>;
  return mode === 'auto' ? t(mode) : <Badge {...LOOKS.notInAuto}>{t(mode)}</Badge>;
}

export function Alarms({ site: { alarms, unheardCount }, stale }: FactProps) {
  const t = useTranslations('fleet');
  if (stale) return <Quiet>{t('unknown')}</Quiet>;
  if (alarms.worst) return <Badge {...LOOKS[alarms.worst]}>{t('activeAlarms', { count: alarms.active })}</Badge>;
  if (alarms.awaitingAcknowledgement > 0) return t('clearedAlarms', { count: alarms.awaitingAcknowledgement });
  return <Quiet>{t(unheardCount > 0 ? 'unknown' : 'noAlarms')}</Quiet>;
}

/** `nowMs` is by the server's clock, which stamped the readings. */
export function Age({ site: { lastSeenAt, unheardCount }, stale, nowMs }: FactProps & { nowMs: number }) {
  const t = useTranslations('fleet.age');
  const format = useFormatter();
  const seconds = Math.max(1, (nowMs - Date.parse(lastSeenAt ?? '')) / 1000);
  const [unit, size] = UNITS.find(([, size]) => seconds >= size) ?? ['second', 1];
  const age = format.number(Math.floor(seconds / size), { style: 'unit', unit, unitDisplay: 'narrow' });
  const words = lastSeenAt ? t('ago', { age }) : t('never');
  if (stale) return <Quiet>{words}</Quiet>;
  if (unheardCount > 0) return <Badge {...LOOKS.offline}>{words}</Badge>;
  return <Quiet>{seconds < RECENT_SECONDS ? t('now') : words}</Quiet>;
}
