'use client';

import { useTranslations } from 'use-intl';
import { Explorer } from '@/components/trends/explorer';
import { PageHeader } from '@/components/ui/page-header';

export default function TrendsPage() {
  const t = useTranslations('trends');
  return (
    <>
      <PageHeader title={t('title')} description={t('description')} />
      <Explorer />
    </>
  );
}
