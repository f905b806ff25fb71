import { useFormatter, useTranslations } from 'use-intl';
import type { PointState } from '@/lib/api/state';
import type { Band } from '@/lib/bands/band';
import { conversionFor, roundTo } from '@/lib/units/convert';
import { useUnits } from '../units/use-units';

/** A band's limits, and whose they are. */
export function BandText({ band: { low, high }, point }: { band: Band; point: PointState }) {
  const t = useTranslations('device.band');
  const format = useFormatter();
  const to = conversionFor(point.unit, useUnits());
  const figure = (value: number) => format.number(roundTo(to.value(value), to.decimals(point.decimals ?? 0)));
  const origins = [...new Set([low, high].flatMap((limit) => (limit ? [t(limit.origin)] : [])))];
  if (origins.length === 0) return null;
  const limits = t(low && high ? 'between' : low ? 'from' : 'upTo', {
    low: figure(low?.value ?? 0),
    high: figure(high?.value ?? 0),
    unit: to.unit ?? '',
  });
  return `${limits} · ${origins.join(', ')}`;
}
