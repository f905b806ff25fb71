import { Plus } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';
import { Tabs } from '@/components/ui/tabs';

const TABS = [
  { name: 'fleet', href: '/admin', allSites: false },
  { name: 'people', href: '/admin/people', allSites: true },
  { name: 'channels', href: '/admin/channels', allSites: true },
  { name: 'storage', href: '/admin/storage', allSites: true },
  { name: 'system', href: '/admin/system', allSites: true },
  { name: 'workers', href: '/admin/workers', allSites: true },
  { name: 'audit', href: '/admin/audit', allSites: false },
] as const;

export function AdminHeader({ addLabel, onAdd }: { addLabel?: string; onAdd?: () => void }) {
  const t = useTranslations();
  const mayManage = useMay('manage');
  const tabs = TABS.filter(({ allSites }) => mayManage || !allSites);
  return (
    <>
      <PageHeader
        title={t('admin.title')}
        actions={
          onAdd && (
            <Button variant="primary" onClick={onAdd}>
              <Plus />
              {addLabel}
            </Button>
          )
        }
      />
      <Tabs
        label={t('admin.title')}
        tabs={tabs.map(({ name, href }) => ({ href, label: t(`common.adminTabs.${name}`) }))}
      />
    </>
  );
}
