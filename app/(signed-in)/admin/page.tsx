'use client';

import { Building2, FileSpreadsheet, SearchX } from 'lucide-react';
import { useMemo, useState } from 'react';
import { useTranslations } from 'use-intl';
import { useDevices, useSites } from '@/components/queries/fleet';
import { useMay } from '@/components/queries/people';
import { Button, ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Placeholder } from '@/components/ui/placeholder';
import { SearchBox } from '@/components/ui/search-box';
import { useAddressParam } from '@/components/ui/use-address-param';
import { AdminHeader } from './admin-header';
import { groupBySite, pagesOf, searchGroups, type SiteGroup } from './listing';
import { SiteDialog } from './site-dialog';
import { SiteSection } from './site-section';

function ImportLink() {
  const t = useTranslations('admin.list');
  return (
    <ButtonLink href="/admin/import">
      <FileSpreadsheet />
      {t('import')}
    </ButtonLink>
  );
}

function SiteList({ groups }: { groups: SiteGroup[] }) {
  const t = useTranslations('admin.list');
  const [search, setSearch] = useAddressParam('q');
  const [pageText, setPageText] = useAddressParam('page');
  const found = searchGroups(groups, search);
  const pages = pagesOf(found);
  const page = Math.max(1, Math.min(parseInt(pageText) || 1, pages.length));

  function find(words: string) {
    setSearch(words);
    setPageText('');
  }

  function turnTo(next: number) {
    setPageText(String(next));
    scrollTo(0, 0);
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-3">
        <SearchBox label={t('search')} value={search} onChange={find} />
        <p role="status" className="flex-1 text-muted">
          {t('count', { sites: found.length, devices: found.reduce((sum, { devices }) => sum + devices.length, 0) })}
        </p>
        <ImportLink />
      </div>
      {pages[page - 1]?.map((group) => (
        <SiteSection key={group.site.id} {...group} />
      ))}
      {found.length === 0 && (
        <Card>
          <EmptyState
            icon={SearchX}
            title={t('noMatch', { search })}
            hint={t('noMatchHint')}
            action={<Button onClick={() => find('')}>{t('clear')}</Button>}
          />
        </Card>
      )}
      {pages.length > 1 && (
        <nav aria-label={t('pages')} className="flex items-center justify-center gap-4">
          <Button disabled={page === 1} onClick={() => turnTo(page - 1)}>
            {t('previous')}
          </Button>
          <span aria-live="polite" className="text-muted tabular-nums">
            {t('page', { page, pages: pages.length })}
          </span>
          <Button disabled={page === pages.length} onClick={() => turnTo(page + 1)}>
            {t('next')}
          </Button>
        </nav>
      )}
    </>
  );
}

export default function AdminPage() {
  const t = useTranslations('admin.site');
  const sites = useSites();
  const devices = useDevices();
  const mayAdd = useMay('manage');
  const [adding, setAdding] = useState(false);
  const groups = useMemo(
    () => sites.data && devices.data && groupBySite(sites.data, devices.data),
    [sites.data, devices.data],
  );
  return (
    <>
      <AdminHeader addLabel={t('add')} onAdd={mayAdd ? () => setAdding(true) : undefined} />
      {!groups ? (
        <Placeholder queries={[sites, devices]} />
      ) : groups.length > 0 ? (
        <SiteList groups={groups} />
      ) : (
        <Card>
          <EmptyState
            icon={Building2}
            title={t('none')}
            hint={t(mayAdd ? 'noneHint' : 'noneForYou')}
            action={mayAdd && <ImportLink />}
          />
        </Card>
      )}
      {adding && <SiteDialog onClose={() => setAdding(false)} />}
    </>
  );
}
