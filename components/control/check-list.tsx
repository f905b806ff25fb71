import { Check as Tick, Minus, X } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Notice } from '../ui/notice';
import type { Gate } from './use-gate';

const LOOKS = {
  passed: { icon: Tick, colour: 'text-energised' },
  failed: { icon: X, colour: 'font-medium text-shutdown' },
  absent: { icon: Minus, colour: 'text-muted' },
  waived: { icon: Minus, colour: 'text-warning' },
};

export function CheckList({ gate: { checks, blocker } }: { gate: Gate }) {
  const t = useTranslations('control');
  return (
    <>
      {checks.length > 0 && (
        <ul aria-label={t('checks')} className="space-y-1.5 rounded-control border p-3.5">
          {checks.map(({ name, result, words }) => {
            const { icon: Icon, colour } = LOOKS[result];
            return (
              <li key={name} className="flex gap-2.5">
                <Icon role="img" aria-label={t(`result.${result}`)} className={`mt-0.5 size-4 shrink-0 ${colour}`} />
                <span className={result === 'passed' ? undefined : colour}>{words}</span>
              </li>
            );
          })}
        </ul>
      )}
      {blocker && checks.every(({ result }) => result !== 'failed') && (
        <Notice role="alert" tone="shutdown" title={blocker} />
      )}
    </>
  );
}
