import { useFormatter } from 'use-intl';
import { conversionFor, decimalsIn, roundTo } from '@/lib/units/convert';
import { useUnits } from './use-units';

/** Goes beside a figure that has to stay in the controller's unit. */
export function AlsoIn({ value, unit }: { value: number; unit: string | null }) {
  const format = useFormatter();
  const to = conversionFor(unit, useUnits());
  if (!to.changes || !Number.isFinite(value)) return null;
  const figure = format.number(roundTo(to.value(value), to.decimals(decimalsIn(value))));
  return <span className="text-xs font-normal whitespace-nowrap text-muted">{` (${figure}\u00a0${to.unit})`}</span>;
}
