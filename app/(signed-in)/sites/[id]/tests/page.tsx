'use client';

import { useTranslations } from 'use-intl';
import { MonthlyReports } from '@/components/reports/monthly-reports';
import { Placeholder } from '@/components/ui/placeholder';
import { useShownSite } from '../site-context';
import { Log } from './log';
import { keyOf, VerdictBadge } from './parts';
import { useTestStatus } from './queries';
import { RulesCard } from './rules-card';
import { StandingCard } from './standing-card';

export default function Tests() {
  const t = useTranslations('tests');
  const { site } = useShownSite();
  const status = useTestStatus(site.id);
  if (!status.data) return <Placeholder queries={[status]} className="h-96" />;
  const { subjects, rules, today } = status.data;
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        <p className="text-muted">{t('evidenceOnly')}</p>
        <p className="flex gap-1.5">
          <VerdictBadge verdict="met" />
          <VerdictBadge verdict="notMet" />
          <VerdictBadge verdict="cannotTell" />
        </p>
      </div>
      <div className="grid items-start gap-4 empty:hidden sm:gap-5 xl:grid-cols-2">
        {subjects.map((standing) => (
          <StandingCard key={keyOf(standing)} standing={standing} today={today} />
        ))}
      </div>
      <Log siteId={site.id} generators={subjects.filter(({ source }) => source !== null)} />
      <div className="grid items-start gap-4 sm:gap-5 xl:grid-cols-2">
        <MonthlyReports site={site} />
        <RulesCard siteId={site.id} rules={rules} />
      </div>
    </>
  );
}
