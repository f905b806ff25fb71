'use client';

import { Building2, Monitor, Plus, SearchX } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useSelection } from '@/components/overview/use-selection';
import { useOverview } from '@/components/queries/overview';
import { useMay } from '@/components/queries/people';
import { focusContent } from '@/components/shell/focus';
import { Button, ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { SearchBox } from '@/components/ui/search-box';
import { Pager } from './pager';
import { SiteList } from './site-list';
import { Verdict } from './verdict';

const SITES_A_PAGE = 50;

function NoSites() {
  const t = useTranslations('fleet.noSites');
  const mayAdd = useMay('manage');
  const add = (
    <ButtonLink href="/admin" variant="primary">
      <Plus />
      {t('add')}
    </ButtonLink>
  );
  return (
    <Card>
      <EmptyState
        icon={Building2}
        title={t('title')}
        hint={t(mayAdd ? 'hint' : 'askAdministrator')}
        action={mayAdd && add}
      />
    </Card>
  );
}

export default function FleetPage() {
  const t = useTranslations('fleet');
  const selection = useSelection();
  const { search, show, page } = selection;
  const { query, stale, ageMs } = useOverview({ search, show, page, limit: SITES_A_PAGE });
  const overview = query.data;

  function restart(change: Parameters<typeof selection.change>[0]) {
    selection.change(change);
    focusContent();
    scrollTo(0, 0);
  }

  function content() {
    if (!overview) return <Placeholder queries={[query]} className="h-96" />;
    const { sites, totals, matching, at } = overview;
    if (totals.sites === 0) return <NoSites />;
    const showAll = <Button onClick={() => restart({ text: '', show: '' })}>{t('showAll')}</Button>;
    return (
      <>
        <Verdict totals={totals} stale={stale} show={show} onShow={(show) => selection.change({ show })} />
        {matching > 0 ? (
          <SiteList sites={sites} stale={stale} nowMs={Date.parse(at) + (stale ? ageMs : 0)} />
        ) : (
          <Card>
            <EmptyState icon={SearchX} title={t('noMatch')} hint={search && t('noMatchHint')} action={showAll} />
          </Card>
        )}
        {matching > SITES_A_PAGE && (
          <Pager page={overview.page} pages={Math.ceil(matching / SITES_A_PAGE)} onTurn={(page) => restart({ page })} />
        )}
        {matching > 0 && matching < totals.sites && (
          <p className="flex items-center justify-center gap-4 text-muted">
            <span role="status">{t('matching', { matching, sites: totals.sites })}</span>
            {showAll}
          </p>
        )}
      </>
    );
  }

  const actions = (
    <>
      <SearchBox label={t('search')} value={selection.text} onChange={(text) => selection.change({ text })} />
      <ButtonLink
        href={{ pathname: '/wall', query: { ...(search && { q: search }), ...(show && { show }) } }}
        prefetch={false}
        className="max-sm:hidden"
      >
        <Monitor />
        {t('wall')}
      </ButtonLink>
    </>
  );
  return (
    <>
      <PageHeader title={t('title')} actions={overview?.totals.sites !== 0 && actions} />
      {content()}
    </>
  );
}
