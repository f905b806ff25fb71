// One markup: cards on a phone, and from the @4xl width the rows of a table.
import { clsx } from 'clsx';
import Link from 'next/link';
import { useTranslations } from 'use-intl';
import { SimulatedBadge } from '@/components/fleet/badges';
import { lookOf } from '@/components/overview/looks';
import { useReadinessLook } from '@/components/readiness/readiness-badge';
import type { Tone } from '@/components/ui/tone';
import type { SiteStanding } from '@/lib/api/overview';
import { Age, Alarms, type FactProps, Mode, Status, Supply } from './facts';

const FACTS = [
  ['power', Supply],
  ['mode', Mode],
  ['alarms', Alarms],
  ['age', Age],
] as const;
const COLUMNS = '@4xl:grid-cols-[minmax(0,1fr)_minmax(0,1fr)_24.5rem] @4xl:gap-x-5 @4xl:px-5';
const FACT_COLUMNS = 'grid grid-cols-[1.15fr_0.95fr_1fr_0.9fr] gap-x-1';
const EDGES: Partial<Record<Tone, string>> = {
  shutdown: 'shadow-[inset_4px_0_var(--color-shutdown)]',
  trip: 'shadow-[inset_4px_0_var(--color-trip)]',
  warning: 'shadow-[inset_4px_0_var(--color-warning)]',
};

function reasonOf({ readiness: { reason }, deviceCount }: SiteStanding) {
  if (!reason || deviceCount === 0) return undefined;
  return deviceCount > 1 && reason.deviceName ? `${reason.deviceName}: ${reason.message}` : reason.message;
}

function DeviceLinks({ site: { devices, deviceCount } }: { site: SiteStanding }) {
  const t = useTranslations('fleet');
  return (
    <p className="flex min-w-0 items-center gap-x-4 text-xs text-muted empty:hidden @max-4xl:order-last @max-4xl:col-span-2 @max-4xl:mt-2 @max-4xl:-mb-3 @max-4xl:border-t @4xl:col-start-1 @4xl:row-start-2 @4xl:gap-x-3">
      {devices.map(({ id, name }) => (
        <Link
          key={id}
          href={`/devices/${id}`}
          prefetch={false}
          className="relative truncate leading-11 -outline-offset-2 hover:text-ink hover:underline @4xl:leading-6"
        >
          {name}
        </Link>
      ))}
      {deviceCount > devices.length && (
        <span className="shrink-0">{t('moreDevices', { count: deviceCount - devices.length })}</span>
      )}
    </p>
  );
}

function SiteRow({ nowMs, ...shown }: FactProps & { nowMs: number }) {
  const t = useTranslations('fleet');
  const { site, stale } = shown;
  const { condition, deviceCount } = site;
  const readiness = useReadinessLook({ status: site.readiness.status, stale });
  const lead =
    (condition === 'utilityLost' || condition === 'onGenerator') && site.readiness.complete && readiness.label;
  const reason = reasonOf(site);
  return (
    <li
      className={clsx(
        'relative grid grid-cols-[minmax(0,1fr)_auto] content-center items-center gap-x-3 bg-surface px-4 py-3 hover:bg-page/60 @max-4xl:rounded-card @max-4xl:border @4xl:h-15 @4xl:pt-1 @4xl:pb-0',
        COLUMNS,
        EDGES[lookOf(condition, stale).tone],
      )}
    >
      <h2 className="flex min-w-0 items-center gap-x-2 font-semibold @max-4xl:flex-wrap @max-4xl:text-base">
        <Link
          href={`/sites/${site.id}`}
          prefetch={false}
          title={site.name}
          className="min-w-0 after:absolute after:inset-0 @4xl:truncate"
        >
          {site.name}
        </Link>{' '}
        <SimulatedBadge of={site} />
      </h2>
      <p className={clsx('flex @max-4xl:self-start @4xl:col-start-2', !lead && !reason && '@4xl:row-span-2')}>
        <Status {...shown} />
      </p>
      {(lead || reason) && (
        <p
          title={reason}
          className="text-[0.8125rem] text-muted @max-4xl:col-span-2 @max-4xl:mt-1 @4xl:col-start-2 @4xl:row-start-2 @4xl:truncate @4xl:text-xs @4xl:leading-6"
        >
          {lead && <strong className="font-semibold text-ink">{lead}</strong>}
          {lead && reason && ' · '}
          {reason}
        </p>
      )}
      {deviceCount > 0 && (
        <dl
          className={clsx(
            FACT_COLUMNS,
            '@max-4xl:col-span-2 @max-4xl:mt-2.5 @4xl:col-start-3 @4xl:row-span-2 @4xl:row-start-1',
          )}
        >
          {FACTS.map(([name, Fact]) => (
            <div key={name} className="min-w-0">
              <dt className="text-xs text-muted @4xl:sr-only">{t(`fact.${name}`)}</dt>
              <dd className="flex h-6 items-center whitespace-nowrap @max-4xl:text-[0.8125rem] @max-md:*:gap-1 @max-md:[&>:has(svg)]:px-1">
                <Fact {...shown} nowMs={nowMs} />
              </dd>
            </div>
          ))}
        </dl>
      )}
      <DeviceLinks site={site} />
    </li>
  );
}

export function SiteList({ sites, ...shown }: { sites: SiteStanding[]; stale: boolean; nowMs: number }) {
  const t = useTranslations('fleet');
  return (
    <div className="@container">
      <div className="overflow-clip @4xl:rounded-card @4xl:border @4xl:bg-surface @4xl:shadow-xs">
        <div
          aria-hidden
          className={clsx('hidden h-9 items-center border-b text-xs font-medium text-muted @4xl:grid', COLUMNS)}
        >
          <span>{t('fact.site')}</span>
          <span>{t('fact.readiness')}</span>
          <span className={FACT_COLUMNS}>
            {FACTS.map(([name]) => (
              <span key={name}>{t(`fact.${name}`)}</span>
            ))}
          </span>
        </div>
        <ul aria-label={t('worstFirst')} className="@max-4xl:space-y-3 @4xl:divide-y">
          {sites.map((site) => (
            <SiteRow key={site.id} site={site} {...shown} />
          ))}
        </ul>
      </div>
    </div>
  );
}
