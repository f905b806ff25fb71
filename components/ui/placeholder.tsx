import { clsx } from 'clsx';
import { RotateCw } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Button } from './button';
import { Notice } from './notice';

export function Skeleton({ className = 'h-40' }: { className?: string }) {
  const t = useTranslations('common');
  return (
    <div role="status" aria-label={t('loading')} className={clsx('animate-pulse rounded-card bg-sunken', className)} />
  );
}

interface Source {
  error: Error | null;
  refetch: () => unknown;
}

/** Stands in for data that has never arrived: a skeleton, or the reason with a way to try again. */
export function Placeholder({ queries, className }: { queries: Source[]; className?: string }) {
  const t = useTranslations('common');
  const error = queries.find((query) => query.error)?.error;
  if (!error) return <Skeleton className={className} />;
  return (
    <Notice role="alert" tone="warning" title={t('loadFailed')}>
      <p>{error.message}</p>
      <Button className="mt-1" onClick={() => queries.forEach((query) => void query.refetch())}>
        <RotateCw />
        {t('retry')}
      </Button>
    </Notice>
  );
}
