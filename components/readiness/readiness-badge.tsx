import { type LucideIcon, ShieldAlert, ShieldCheck, ShieldQuestion, ShieldX, WifiOff } from 'lucide-react';
import { useTranslations } from 'use-intl';
import type { ReadinessStatus } from '@/lib/readiness/kinds';
import { Badge } from '../ui/badge';
import type { Tone } from '../ui/tone';

const LOOKS: Record<ReadinessStatus, { tone: Tone; icon: LucideIcon }> = {
  ready: { tone: 'energised', icon: ShieldCheck },
  atRisk: { tone: 'warning', icon: ShieldAlert },
  notReady: { tone: 'shutdown', icon: ShieldX },
  unknown: { tone: 'neutral', icon: ShieldQuestion },
};

interface ShownStatus {
  status: ReadinessStatus;
  stale: boolean;
}

export function useReadinessLook({ status, stale }: ShownStatus) {
  const t = useTranslations('readiness');
  const label = t(`status.${status}`);
  return stale
    ? { tone: 'neutral' as const, icon: WifiOff, label: t('lastKnown', { status: label }) }
    : { ...LOOKS[status], label };
}

export function ReadinessBadge(shown: ShownStatus) {
  const { label, ...look } = useReadinessLook(shown);
  return <Badge {...look}>{label}</Badge>;
}
