'use client';

import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { useMay } from '@/components/queries/people';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageTitle } from '@/components/ui/page-header';

export default function AdminLayout({ children }: { children: ReactNode }) {
  const t = useTranslations('admin.forbidden');
  if (useMay('administer')) return children;
  return (
    <Card>
      <PageTitle title={t('title')} />
      <EmptyState isPage icon={Lock} title={t('title')} hint={t('hint')} />
    </Card>
  );
}
