import { clsx } from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useTranslations } from 'use-intl';
import type { PointState } from '@/lib/api/state';
import { type Band, bandOf, type Evidence, isExpectedInBand, sideOutside } from '@/lib/bands/band';
import type { KeyRow } from '@/lib/bands/key-rows';
import { Reading } from '../ui/reading';
import { BandBar } from './band-bar';
import { BandText } from './band-text';

interface CellProps {
  point: PointState;
  band: Band;
  isJudged: boolean;
}

/** The figure, over a line that is always there: it holds the bar, or the word on a value that is not good. */
function Cell({ point, band, isJudged }: CellProps) {
  const t = useTranslations('device.band');
  const side = isJudged ? sideOutside(point, band) : null;
  const Arrow = side === 'low' ? ArrowDown : ArrowUp;
  const value = isJudged && typeof point.value === 'number' ? point.value : null;
  return (
    <div
      data-outside={side ?? undefined}
      className={clsx('-mx-1 rounded-md px-1 text-right text-[0.9375rem] leading-5', side && 'bg-warning-soft')}
    >
      <Reading stacked point={point} />
      <div className="flex h-4 items-center gap-1">
        {point.quality === 'good' && (band.low ?? band.high) && (
          <BandBar band={band} unit={point.unit} value={value} isOutside={side !== null} />
        )}
        {side && (
          <span className="flex items-center text-xs font-semibold text-warning">
            <Arrow aria-hidden className="size-3" strokeWidth={3} />
            {t(side)}
          </span>
        )}
      </div>
    </div>
  );
}

const PHASES = { voltage: ['L1–L2', 'L2–L3', 'L3–L1'], current: ['L1', 'L2', 'L3'] };

/** One quantity, with a cell for each phase if it has them. Without `evidence` it has no band. */
export function KeyRowView({ row, evidence }: { row: KeyRow; evidence?: Evidence }) {
  const t = useTranslations('device');
  const { quantity, points } = row;
  const isJudged = evidence !== undefined && isExpectedInBand(row, evidence.plant);
  const cells = points.map((point) => ({ point, isJudged, band: evidence ? bandOf(row, point, evidence) : {} }));
  // Rules may differ by phase. The words are those of a phase that is out, if one is.
  const told =
    cells.find(({ point, band }) => isJudged && sideOutside(point, band)) ??
    cells.find(({ band }) => band.low ?? band.high);
  const limits = told && <BandText {...told} />;
  const phases = quantity === 'voltage' || quantity === 'current' ? PHASES[quantity] : null;
  const name = t(`quantity.${quantity}`);

  if (!phases) {
    return (
      <div className="grid grid-cols-3 gap-x-4 py-2">
        <dt className="col-span-2 min-w-0 leading-5">
          {name}
          <span className="block h-4 truncate text-xs text-muted">{limits}</span>
        </dt>
        <dd>
          {cells.map((cell) => (
            <Cell key={cell.point.key} {...cell} />
          ))}
        </dd>
      </div>
    );
  }
  return (
    <div className="py-2">
      <dt className="flex items-baseline justify-between gap-3 leading-5">
        {name}
        <span className="truncate text-xs text-muted">{limits}</span>
      </dt>
      <dd className="mt-1 grid grid-cols-3 gap-x-4">
        {cells.map((cell, index) => (
          <div key={cell.point.key} className="min-w-0">
            <p className="text-right text-[0.6875rem] leading-4 text-muted">{phases[index]}</p>
            <Cell {...cell} />
          </div>
        ))}
      </dd>
    </div>
  );
}
