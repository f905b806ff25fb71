import { SearchX } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { ButtonLink } from '../ui/button';
import { Card } from '../ui/card';
import { EmptyState } from '../ui/empty-state';
import { PageTitle } from '../ui/page-header';

export function NotFound() {
  const t = useTranslations('common.notFound');
  return (
    <Card>
      <PageTitle title={t('title')} />
      <EmptyState
        isPage
        icon={SearchX}
        title={t('title')}
        hint={t('hint')}
        action={<ButtonLink href="/">{t('home')}</ButtonLink>}
      />
    </Card>
  );
}
