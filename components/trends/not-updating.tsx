import { useTranslations } from 'use-intl';
import { Notice } from '@/components/ui/notice';

/** For a refetch that failed, while what was fetched before stays on show. */
export function NotUpdating({ error }: { error: Error | null }) {
  const t = useTranslations('trends');
  return (
    error && (
      <Notice role="status" tone="warning" title={t('notUpdating')}>
        {error.message}
      </Notice>
    )
  );
}
