import { clsx } from 'clsx';
import { ChevronRight } from 'lucide-react';
import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import type { DeviceSummary, Site } from '@/lib/api/fleet';
import type { Readiness } from '@/lib/api/readiness';
import type { CheckStatus } from '@/lib/readiness/kinds';
import { Card } from '../ui/card';
import { Placeholder } from '../ui/placeholder';
import { Time } from '../ui/time';
import { TONES } from '../ui/tone';
import { CheckBadge, CheckList, FindingText } from './check-list';
import { useSiteReadiness } from './queries';
import { useReadinessLook } from './readiness-badge';

function Verdict({ readiness, stale, timeZone }: { readiness: Readiness; stale: boolean; timeZone: string }) {
  const t = useTranslations('readiness');
  const { status, reasons, checks, at } = readiness;
  const { tone, icon: Icon, label } = useReadinessLook({ status, stale });
  const count = (wanted: CheckStatus) => checks.filter((check) => check.status === wanted).length;
  return (
    <Card flush tone={tone}>
      <div className="space-y-3 p-4 sm:p-5">
        <div className="flex items-center gap-3">
          <span className={clsx('grid size-11 shrink-0 place-items-center rounded-full', TONES[tone])}>
            <Icon aria-hidden className="size-6" />
          </span>
          <div className="min-w-0">
            <h2 aria-live="polite" className={clsx('text-lg font-semibold tracking-tight', stale && 'text-muted')}>
              {label}
            </h2>
            <p className="text-muted">
              {stale ? t.rich('notLive', { time: () => <Time at={at} timeZone={timeZone} /> }) : t(`about.${status}`)}
            </p>
          </div>
        </div>
        <ul className={clsx('space-y-1.5 empty:hidden sm:pl-14', stale && 'text-muted')}>
          {reasons.map((reason, index) => (
            <li key={index} className="flex gap-2">
              <CheckBadge status={reason.status} stale={stale} />
              <FindingText finding={reason} />
            </li>
          ))}
        </ul>
      </div>
      <details className="group border-t">
        <summary className="flex min-h-11 items-center gap-2 px-4 -outline-offset-2 hover:bg-page/60 sm:px-5">
          <ChevronRight aria-hidden className="size-4 shrink-0 text-muted group-open:rotate-90" />
          <span className="shrink-0 font-medium">{t('allChecks')}</span>
          <span className="text-[0.8125rem] text-muted">
            {t('tally', { ok: count('ok'), doubtful: count('cannotTell'), unreported: count('notReported') })}
          </span>
        </summary>
        <CheckList checks={checks} stale={stale} />
      </details>
    </Card>
  );
}

interface ReadinessCardProps {
  site: Site;
  devices: readonly DeviceSummary[];
  openAlarms: readonly Alarm[];
}

export function ReadinessCard({ site, devices, openAlarms }: ReadinessCardProps) {
  const t = useTranslations('readiness');
  const signs = [
    ...devices.map(({ status, mode, engine }) => [status, mode, engine]),
    ...openAlarms.filter(({ siteId, active }) => active && siteId === site.id).map(({ id }) => id),
  ];
  const { query, stale } = useSiteReadiness(site.id, signs.join());
  if (!query.data) return <Placeholder queries={[query]} className="h-32" />;
  return (
    <section aria-label={t('title')}>
      <Verdict readiness={query.data} stale={stale} timeZone={site.timeZone} />
    </section>
  );
}
