import { SearchX } from 'lucide-react';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { NotUpdating } from '@/components/trends/not-updating';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Placeholder } from '@/components/ui/placeholder';
import { hasStatus } from '@/lib/api/client';
import { type Records, useRecord } from './queries';

interface RecordGateProps<Resource extends keyof Records> {
  resource: Resource;
  children: (record: Records[Resource], fetchedMs: number) => ReactNode;
}

/** Fetches the record that the address names, or says why there is none. */
export function RecordGate<Resource extends keyof Records>({ resource, children }: RecordGateProps<Resource>) {
  const t = useTranslations('incidents');
  const { id, recordId } = useParams<{ id: string; recordId: string }>();
  const query = useRecord(resource, recordId);
  const record: Records[Resource] | undefined = query.data;
  if (hasStatus(query.error, 400, 403, 404) || (record && record.siteId !== id)) {
    const back = <ButtonLink href={`/sites/${id}/incidents`}>{t('back')}</ButtonLink>;
    return <EmptyState icon={SearchX} title={t('missing.title')} hint={t('missing.hint')} action={back} />;
  }
  if (!record) return <Placeholder queries={[query]} className="h-96" />;
  return (
    <>
      <NotUpdating error={query.error} />
      {children(record, query.dataUpdatedAt)}
    </>
  );
}
