import { Plus } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';
import { Tabs } from '@/components/ui/tabs';

const TABS = [
  { name: 'fleet', href: '/admin' },
  { name: 'people', href: '/admin/people' },
  { name: 'audit', href: '/admin/audit' },
] as const;

export function AdminHeader({ addLabel, onAdd }: { addLabel?: string; onAdd?: () => void }) {
  const t = useTranslations('admin');
  const mayManage = useMay('manage');
  const tabs = TABS.filter(({ name }) => mayManage || name !== 'people');
  return (
    <>
      <PageHeader
        title={t('title')}
        actions={
          onAdd && (
            <Button variant="primary" onClick={onAdd}>
              <Plus />
              {addLabel}
            </Button>
          )
        }
      />
      <Tabs label={t('title')} tabs={tabs.map(({ name, href }) => ({ href, label: t(`tabs.${name}`) }))} />
    </>
  );
}
