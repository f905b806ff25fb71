import { clsx } from 'clsx';
import { type Band, placesOf } from '@/lib/bands/band';

interface BandBarProps {
  band: Band;
  unit: string | null;
  /** Null leaves the marker out. */
  value: number | null;
  isOutside: boolean;
}

const percent = (fraction: number) => `${(fraction * 100).toFixed(1)}%`;

/** A grey band and a marker. The words beside it say the same, so a screen reader skips it. */
export function BandBar({ band, unit, value, isOutside }: BandBarProps) {
  const { start, end, marker } = placesOf(band, value ?? 0, unit);
  return (
    <span aria-hidden className="relative block h-1.5 min-w-0 flex-1 rounded-full bg-line/60">
      <span
        className={clsx('absolute inset-y-0 rounded-full', value === null ? 'bg-line-strong/20' : 'bg-line-strong/60')}
        style={{ left: percent(start), right: percent(1 - end) }}
      />
      {value !== null && (
        <span
          className={clsx(
            'absolute top-1/2 -translate-1/2 ring-2 ring-surface transition-[left]',
            isOutside ? 'size-2 rotate-45 bg-warning' : 'h-3 w-0.75 rounded-full bg-ink',
          )}
          style={{ left: `clamp(0.3rem, ${percent(marker)}, 100% - 0.3rem)` }}
        />
      )}
    </span>
  );
}
