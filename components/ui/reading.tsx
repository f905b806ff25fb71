import { clsx } from 'clsx';
import { useFormatter, useTranslations } from 'use-intl';
import type { PointState } from '@/lib/api/state';

type Shown = Pick<PointState, 'value' | 'quality' | 'unit' | 'decimals' | 'codes'>;

/** A value with its quality. Only a good one is in full ink; any other carries a word that says why. */
export function Reading({ point: { value, quality, unit, decimals, codes } }: { point: Shown }) {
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
    <span data-quality={quality} className={clsx('tabular-nums', live ? 'font-semibold text-ink' : 'text-muted')}>
      {!live && (
        <span className={clsx('mr-1 text-xs', quality === 'fault' ? 'font-medium text-warning' : 'italic')}>
          {t(known ? 'stale' : lacking)}{' '}
        </span>
      )}
      {known ? text() : <span aria-hidden>—</span>}
      {known && unit && <span className="text-xs font-normal text-muted">&nbsp;{unit}</span>}
    </span>
  );
}
