import { Check as Tick, Minus, X } from 'lucide-react';
import { useTranslations } from 'use-intl';
import type { Check } from '@/lib/control/gate';

const LOOKS = {
  passed: { icon: Tick, colour: 'text-energised' },
  failed: { icon: X, colour: 'font-medium text-shutdown' },
  absent: { icon: Minus, colour: 'text-muted' },
};

export function CheckList({ checks }: { checks: Check[] }) {
  const t = useTranslations('control');
  const wordsOf = (check: Check) =>
    check.result === 'failed'
      ? t(`blocked.${check.code}`)
      : check.result === 'absent'
        ? t('absent', { flag: check.name })
        : t(`passed.${check.name}`);
  return (
    <ul aria-label={t('checks')} className="space-y-1.5 rounded-control border p-3.5">
      {checks.map((check) => {
        const { icon: Icon, colour } = LOOKS[check.result];
        return (
          <li key={check.name} className="flex gap-2.5">
            <Icon role="img" aria-label={t(`result.${check.result}`)} className={`mt-0.5 size-4 shrink-0 ${colour}`} />
            <span className={check.result === 'passed' ? undefined : colour}>{wordsOf(check)}</span>
          </li>
        );
      })}
    </ul>
  );
}
