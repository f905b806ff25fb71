import { Cable, Plus } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useMay } from '../queries/people';
import { ButtonLink } from '../ui/button';
import { EmptyState } from '../ui/empty-state';

export function NoDevices({ siteId }: { siteId: string }) {
  const t = useTranslations('fleet.noDevices');
  const mayAdd = useMay('manage');
  return (
    <EmptyState
      icon={Cable}
      title={t('title')}
      hint={t(mayAdd ? 'hint' : 'askAdministrator')}
      action={
        mayAdd && (
          <ButtonLink href={`/admin/devices/new?site=${siteId}`}>
            <Plus />
            {t('add')}
          </ButtonLink>
        )
      }
    />
  );
}
