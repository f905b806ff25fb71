import { useFormatter, useTranslations } from 'use-intl';
import { nameOf } from './address';
import { type Cell, cellsAt, extremesOf, type Row, type Series } from './rows';
import { Swatch } from './series-style';

interface FiguresProps {
  series: Series;
  /** Only at the cursor. */
  mean?: number;
  band: Cell['band'] | null;
}

function Figures({ series: { unit, decimals = 1, isBit }, mean, band }: FiguresProps) {
  const t = useTranslations('trends');
  const format = useFormatter();
  if (!band) return t('noReading');
  const strong = (text: string) => <span className="font-semibold text-ink">{text}</span>;
  if (isBit) return strong(t(`bit.${band[1] === 0 ? 'off' : band[0] === 1 ? 'on' : 'both'}`));

  const text = (value: number) =>
    format.number(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const [min, max] = [text(band[0]), text(band[1])];
  const spread = min === max ? min : t('band', { min, max });
  if (mean === undefined) return `${spread} ${unit ?? ''}`;
  return (
    <>
      {min !== max && t('meanOf', { spread })}
      {strong(`${text(mean)} ${unit ?? ''}`)}
    </>
  );
}

/** Names each line, with its reading at the cursor, or else its lowest and highest. */
export function Legend({ series, rows, cursorMs }: { series: Series[]; rows: Row[]; cursorMs: number | null }) {
  const cells = cursorMs === null ? null : cellsAt(rows, cursorMs);
  return (
    <ul className="grid gap-x-8 gap-y-0.5 text-xs @2xl:grid-cols-2">
      {series.map((one, index) => (
        // Where it is narrow the figures have a line of their own, or the chart would jump as they change in width.
        <li key={nameOf(one)} className="grid min-w-0 grid-cols-[auto_1fr] items-center gap-x-1.5 @lg:flex">
          <Swatch seriesIndex={index} />
          <span title={one.label} className="wrap-anywhere @lg:truncate">
            {one.label}
          </span>
          <span className="col-start-2 whitespace-nowrap text-muted tabular-nums @lg:pl-1 @lg:@max-2xl:ml-auto">
            <Figures
              series={one}
              mean={cells?.[index]?.mean}
              band={cells ? (cells[index]?.band ?? null) : extremesOf(rows, index)}
            />
          </span>
        </li>
      ))}
    </ul>
  );
}
