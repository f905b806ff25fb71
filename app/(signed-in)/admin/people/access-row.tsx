import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { SiteNames } from '@/components/people/sites';
import type { Access } from './access-fields';

interface AccessRowProps {
  title: ReactNode;
  note: string;
  access: Access;
  /** The buttons. */
  children: ReactNode;
}

export function AccessRow({ title, note, access, children }: AccessRowProps) {
  const t = useTranslations('common.role');
  return (
    <li className="grid grid-cols-[1fr_auto] items-center gap-x-3 gap-y-1 px-4 py-3 text-[0.8125rem] text-muted sm:grid-cols-[3fr_2fr_9rem] sm:px-5">
      <div className="min-w-0 max-sm:col-span-2">
        <p className="flex flex-wrap items-center gap-x-2 text-sm font-medium text-ink">{title}</p>
        {note}
      </div>
      <div className="min-w-0">
        <p className="text-sm text-ink">{t(access.role)}</p>
        <SiteNames siteIds={access.siteIds} />
      </div>
      <div className="flex justify-end text-sm">{children}</div>
    </li>
  );
}
