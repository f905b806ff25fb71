import { useFormatter, useTranslations } from 'use-intl';
import type { Load, Outage, RunSummary, Seconds } from '@/lib/api/runs';
import { durationOf, partsOf } from './duration';

export const LOAD_UNITS = ['kw', 'kva', 'amps'] as const;

export function useWords(timeZone: string) {
  const t = useTranslations('incidents');
  const format = useFormatter();
  function amount(seconds: number) {
    const { unit, ...values } = partsOf(seconds);
    return t(`duration.${unit}`, values);
  }

  function duration(seconds: Seconds) {
    const told = durationOf(seconds);
    if (told.form === 'unknown') return t('duration.unknown');
    if (told.form === 'exact') return amount(told.least);
    if (told.form === 'atLeast') return t('duration.atLeast', { least: amount(told.least) });
    const { unit, count } = partsOf(told.least);
    const sharesUnit = unit !== 'hours' && unit === partsOf(told.most).unit;
    return t('duration.between', { least: sharesUnit ? String(count) : amount(told.least), most: amount(told.most) });
  }

  /** The mean, in the most telling unit that was measured. */
  function meanOf(load: Load) {
    const unit = LOAD_UNITS.find((name) => load[name]);
    return unit ? t(`load.${unit}`, { value: load[unit]?.mean ?? 0 }) : null;
  }

  return {
    duration,
    title: (record: Outage | RunSummary) =>
      'cause' in record ? t(`cause.${record.cause}`) : t('outage', { source: record.source }),
    figures: ({ seconds, darkSeconds, load }: Outage | RunSummary) => [
      { name: t('fact.lasted'), value: duration(seconds) },
      { name: t('fact.dark'), value: darkSeconds ? duration(darkSeconds) : '—' },
      { name: t('fact.load'), value: meanOf(load) ?? '—' },
    ],
    zonedClock: (at: string | number) =>
      format.dateTime(new Date(at), { timeZone, timeStyle: 'long', hourCycle: 'h23' }),
    clock: (at: string | number) => format.dateTime(new Date(at), { timeZone, timeStyle: 'medium', hourCycle: 'h23' }),
    day: (at: string | number) =>
      format.dateTime(new Date(at), { timeZone, weekday: 'short', month: 'short', day: 'numeric' }),
  };
}
