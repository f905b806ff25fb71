import { ChevronLeft } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';

export function PageTitle({ title }: { title: string }) {
  const t = useTranslations('common');
  return <title>{t('pageTitle', { title })}</title>;
}

interface BackLinkProps {
  href: string;
  label: string;
}

export const BackLink = ({ href, label }: BackLinkProps) => (
  <Link
    href={href}
    className="-mt-3 -ml-1 inline-flex min-h-11 max-w-full items-center gap-0.5 font-medium text-muted hover:text-ink lg:min-h-8"
  >
    <ChevronLeft aria-hidden className="size-4 shrink-0" />
    <span className="truncate">{label}</span>
  </Link>
);

interface PageHeaderProps {
  title: string;
  back?: BackLinkProps;
  badges?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
}

export function PageHeader({ title, back, badges, description, actions }: PageHeaderProps) {
  return (
    <div>
      <PageTitle title={title} />
      {back && <BackLink {...back} />}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-48">
          <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <h1 className="mr-1 min-w-0 text-2xl font-semibold tracking-tight max-sm:basis-full">{title}</h1>
            {badges}
          </div>
          {description && <p className="mt-1 flex flex-wrap gap-x-2.5 text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap gap-2 max-sm:has-[[type=search]]:w-full">{actions}</div>}
      </div>
    </div>
  );
}
