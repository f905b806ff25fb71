'use client';

import { TriangleAlert } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { BarePage } from '@/components/shell/bare-page';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageTitle } from '@/components/ui/page-header';

export default function ErrorPage() {
  const t = useTranslations('common.crash');
  return (
    <BarePage>
      <PageTitle title={t('title')} />
      <Card>
        <EmptyState
          isPage
          icon={TriangleAlert}
          title={t('title')}
          hint={t('hint')}
          action={<Button onClick={() => location.reload()}>{t('reload')}</Button>}
        />
      </Card>
    </BarePage>
  );
}
