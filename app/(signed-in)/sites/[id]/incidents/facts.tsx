import Link from 'next/link';
import type { ReactNode } from 'react';
import { useFormatter, useTranslations } from 'use-intl';
import { Card } from '@/components/ui/card';
import { useUnits } from '@/components/units/use-units';
import type { RunSummary, Seconds } from '@/lib/api/runs';
import { conversionFor } from '@/lib/units/convert';
import type { Incident } from './story';
import { LOAD_UNITS, useWords } from './words';

type Row = [name: string, value: ReactNode];

const Rows = ({ rows }: { rows: Row[] }) => (
  <dl className="divide-y px-4 sm:px-5">
    {rows.map(
      ([name, value]) =>
        value && (
          <div key={name} className="flex items-baseline justify-between gap-4 py-2">
            <dt className="text-muted">{name}</dt>
            <dd className="text-right font-medium tabular-nums">{value}</dd>
          </div>
        ),
    )}
  </dl>
);

export function Headlines({ incident: { record } }: { incident: Incident }) {
  const words = useWords(record.timeZone);
  return (
    <dl className="grid grid-cols-3 divide-x rounded-card border bg-surface shadow-xs">
      {words.figures(record).map(({ name, value }) => (
        <div key={name} className="px-3 py-3 sm:px-5">
          <dt className="text-xs text-muted sm:text-sm">{name}</dt>
          <dd className="mt-0.5 text-base font-semibold tracking-tight tabular-nums sm:text-2xl">{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function LoadCard({ incident: { record } }: { incident: Incident }) {
  const t = useTranslations('incidents.load');
  const rows = LOAD_UNITS.flatMap((unit): Row[] => {
    const spread = record.load[unit];
    if (!spread) return [];
    const text = (value: number) => t(unit, { value });
    return [[t(`name.${unit}`), t('spread', { mean: text(spread.mean), max: text(spread.max) })]];
  });
  return (
    <Card flush title={t('title')}>
      <Rows rows={rows} />
      {!record.load.kw && (
        <p className="px-4 py-3 text-xs text-muted sm:px-5">{t(rows.length > 0 ? 'noKw' : 'none')}</p>
      )}
    </Card>
  );
}

/** On a run's page it leads to the outage, and on an outage's page to the run. */
export function EngineCard({ run, isOwnPage }: { run: RunSummary; isOwnPage: boolean }) {
  const t = useTranslations('incidents');
  const format = useFormatter();
  const words = useWords(run.timeZone);
  const duration = (seconds: Seconds | null) => seconds && words.duration(seconds);
  const units = useUnits();
  function amount(value: number | null | undefined, unit: string, decimals = 1) {
    const to = conversionFor(unit, units);
    return (
      value != null && `${format.number(to.value(value), { maximumFractionDigits: to.decimals(decimals) })} ${to.unit}`
    );
  }
  const path = isOwnPage ? run.outageId && `outages/${run.outageId}` : `runs/${run.id}`;
  const link = path && (
    <Link
      href={`/sites/${run.siteId}/incidents/${path}`}
      prefetch={false}
      className="py-2 font-medium text-accent underline"
    >
      {t(isOwnPage ? 'engine.toOutage' : 'engine.toRun')}
    </Link>
  );
  return (
    <Card flush title={t('engine.title', { device: run.deviceName })} aside={link}>
      <Rows
        rows={[
          [t('engine.ending'), run.ending && t(`ending.${run.ending}`)],
          [t('engine.shutdowns'), format.list(run.shutdowns)],
          [t('engine.crankToPower'), duration(run.crankToPowerSeconds)],
          [t('engine.running'), duration(run.runningSeconds)],
          [t('engine.crankingVolts'), amount(run.lowestCrankingVolts, 'V')],
          [t('engine.coolant'), amount(run.readings.coolantCelsius?.max, '°C', 0)],
          [t('engine.oil'), amount(run.readings.oilKpa?.min, 'kPa', 0)],
          [t('engine.fuel'), amount(run.atEnd.fuelPercent, '%')],
        ]}
      />
    </Card>
  );
}
