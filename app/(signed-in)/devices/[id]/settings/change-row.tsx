import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';

interface ChangeRowProps {
  label: string;
  from: ReactNode;
  to: string;
  /** A remark under the label. */
  children?: ReactNode;
}

export function ChangeRow({ label, from, to, children }: ChangeRowProps) {
  const t = useTranslations('settings');
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-6 gap-y-0.5 py-2">
      <div className="min-w-0">
        <p className="font-medium">{label}</p>
        {children}
      </div>
      <p className="ml-auto flex items-center gap-2 tabular-nums">
        <span className="text-muted">{from}</span>
        <ArrowRight role="img" aria-label={t('changesTo')} className="size-4 shrink-0 text-muted" />
        <span className="font-semibold">{to}</span>
      </p>
    </li>
  );
}
