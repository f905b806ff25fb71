import { useTranslations } from 'use-intl';
import type { Overview } from '@/lib/api/overview';
import { CONDITIONS } from '@/lib/overview/kinds';
import { lookOf } from './looks';

/** The whole fleet in a sentence about its worst sites, and a line about the rest. */
export function useVerdict({ byCondition, sites, devices }: Overview['totals'], stale: boolean) {
  const t = useTranslations('fleet.verdict');
  const [worst = 'noDevices', ...others] = CONDITIONS.filter((condition) => byCondition[condition] > 0);
  const allReady = worst === 'ready' && others.length === 0;
  const rest = others.map((condition) => t(`others.${condition}`, { count: byCondition[condition] }));
  return {
    ...lookOf(worst, stale),
    headline: stale ? t('stale') : t(allReady ? 'allReady' : `worst.${worst}`, { count: byCondition[worst] }),
    detail: stale ? t('staleHint') : rest.join(' · ') || t('scope', { sites, devices }),
  };
}
