import { useFormatter, useTranslations } from 'use-intl';
import { Time } from '@/components/ui/time';
import type { Cell, Row, Series } from './rows';
import { Swatch } from './series-style';

function Figures({ cell, series: { unit, decimals = 1 } }: { cell: Cell; series: Series }) {
  const t = useTranslations('trends');
  const format = useFormatter();
  const text = (value: number) =>
    format.number(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const [min, max] = [text(cell.band[0]), text(cell.band[1])];
  return (
    <>
      <span className="font-semibold text-ink">
        {text(cell.mean)} {unit}
      </span>{' '}
      {min !== max && t('band', { min, max })}
    </>
  );
}

export function RowDetails({ row, series, timeZone }: { row: Row; series: Series[]; timeZone: string }) {
  const t = useTranslations('trends');
  return (
    <div role="status" className="space-y-1.5 rounded-control border bg-surface px-3 py-2 text-xs shadow-md">
      <p className="font-medium">
        <Time at={new Date(row.atMs).toISOString()} timeZone={timeZone} />
      </p>
      {series.map((one, index) => {
        const cell = row.cells[index];
        return (
          <div key={one.key} className="grid grid-cols-[auto_1fr] items-center gap-x-2 text-muted">
            <Swatch seriesIndex={index} />
            <p>{one.label}</p>
            <p className="col-start-2 tabular-nums">{cell ? <Figures cell={cell} series={one} /> : t('noReading')}</p>
          </div>
        );
      })}
    </div>
  );
}
