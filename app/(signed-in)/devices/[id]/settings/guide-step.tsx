import { clsx } from 'clsx';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';

interface GuideStepProps {
  number: number;
  title: string;
  isDone: boolean;
  isNext: boolean;
  children: ReactNode;
}

export function GuideStep({ number, title, isDone, isNext, children }: GuideStepProps) {
  const t = useTranslations('settings.guide');
  return (
    <li aria-current={isNext ? 'step' : undefined} className="flex gap-3 px-4 py-4 sm:px-5">
      <span
        className={clsx(
          'grid size-6 shrink-0 place-items-center rounded-full text-xs font-semibold',
          isDone ? 'bg-energised-soft text-energised' : isNext ? 'bg-accent text-on-accent' : 'bg-sunken text-muted',
        )}
      >
        {isDone ? <Check role="img" aria-label={t('done')} className="size-3.5" /> : number}
      </span>
      <div className="min-w-0 flex-1 space-y-2.5">
        <h3 className="leading-6 font-semibold">{title}</h3>
        {children}
      </div>
    </li>
  );
}
