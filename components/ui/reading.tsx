import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { useFormatter, useTranslations } from 'use-intl';
import type { PointState } from '@/lib/api/state';
import { conversionFor, decimalsIn, isConvertible, roundTo } from '@/lib/units/convert';
import { AlsoIn } from '../units/also-in';
import { useUnits } from '../units/use-units';

interface ReadingProps {
  point: Pick<PointState, 'value' | 'quality' | 'unit' | 'decimals' | 'codes'>;
  /** For a setting, which must read as on the controller's panel. The user's unit goes beside it. */
  inOwnUnit?: boolean;
  /** Hangs the word on its quality below it, in room that the parent keeps, so that the figure stays put. */
  stacked?: boolean;
}

function Figure({ point, stacked, children }: ReadingProps & { children?: ReactNode }) {
  const { value, quality, unit, decimals, codes } = point;
  const t = useTranslations('common.reading');
  const format = useFormatter();
  const known = value !== null && (quality === 'good' || quality === 'stale');
  const live = known && quality === 'good';
  const lacking = quality === 'fault' || quality === 'unavailable' ? quality : 'unread';

  function text() {
    if (typeof value === 'boolean') return t(value ? 'on' : 'off');
    if (typeof value !== 'number') return codes?.find((code) => code.value === value)?.label ?? value;
    return format.number(value, { minimumFractionDigits: decimals ?? 0, maximumFractionDigits: decimals ?? 3 });
  }

  return (
    <span
      data-quality={quality}
      className={clsx('tabular-nums', live ? 'font-semibold text-ink' : 'text-muted', stacked && 'relative block')}
    >
      {!live && (
        <span
          className={clsx(
            'text-xs',
            stacked ? 'absolute top-full right-0' : 'mr-1',
            quality === 'fault' ? 'font-medium text-warning' : 'italic',
          )}
        >
          {t(known ? 'stale' : lacking)}{' '}
        </span>
      )}
      {known ? text() : <span aria-hidden>—</span>}
      {known && unit && <span className="text-xs font-normal text-muted">&nbsp;{unit}</span>}
      {known && children}
    </span>
  );
}

function ConvertedFigure({ point, value, stacked }: ReadingProps & { value: number }) {
  const to = conversionFor(point.unit, useUnits());
  const decimals = to.decimals(point.decimals ?? decimalsIn(value));
  const converted = { ...point, value: roundTo(to.value(value), decimals), unit: to.unit, decimals };
  return <Figure point={converted} stacked={stacked} />;
}

/** A value in the user's unit. Only a good one is in full ink; any other carries a word that says why. */
export function Reading(props: ReadingProps) {
  const { value, unit } = props.point;
  if (typeof value !== 'number' || !isConvertible(unit)) return <Figure {...props} />;
  if (!props.inOwnUnit) return <ConvertedFigure {...props} value={value} />;
  return (
    <Figure {...props}>
      <AlsoIn value={value} unit={unit} />
    </Figure>
  );
}
