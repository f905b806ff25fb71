import { memo } from 'react';
import { Area, CartesianGrid, ComposedChart, Line, ResponsiveContainer, useYAxisScale, XAxis, YAxis } from 'recharts';
import { useFormatter, useTranslations } from 'use-intl';
import { nameOf } from './address';
import type { Range } from './range';
import { type Cell, loneCell, type Row, type Series } from './rows';
import { styleOf } from './series-style';

/** The room for the value axis. Every chart leaves the same, which is what lines their times up. */
export const AXIS_PX = 44;
const COMPACT_FROM = 100_000;

// A value is stored when it changes, so a slope between two samples would be an invention.
const SHAPE = { type: 'stepAfter', isAnimationActive: false, activeDot: false } as const;

function LoneSample({ x, cell, colour }: { x?: number; cell: Cell; colour: string }) {
  const yOf = useYAxisScale();
  const [y1, y2] = cell.band.map((value) => yOf?.(value));
  return (
    <g data-part="lone-sample">
      <line x1={x} x2={x} y1={y1} y2={y2} stroke={colour} strokeOpacity={0.45} strokeWidth={3} />
      <circle cx={x} cy={yOf?.(cell.mean)} r={2.5} fill={colour} />
    </g>
  );
}

/** Series of one unit, each as its mean within a band from its minimum to its maximum. It fills its parent. */
export const Plot = memo(function Plot({ series, rows, fromMs, toMs }: Range & { series: Series[]; rows: Row[] }) {
  const t = useTranslations('common.reading');
  const format = useFormatter();
  const isBit = series.some((one) => one.isBit);
  const tickText = (value: number) =>
    isBit
      ? t(value ? 'on' : 'off')
      : format.number(value, { notation: Math.abs(value) < COMPACT_FROM ? 'standard' : 'compact', useGrouping: false });

  return (
    <ResponsiveContainer>
      <ComposedChart data={rows} margin={{ top: 7, right: 0, bottom: 7, left: 0 }} accessibilityLayer={false}>
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis hide dataKey="atMs" type="number" domain={[fromMs, toMs]} allowDataOverflow />
        <YAxis
          {...(isBit ? { domain: [0, 1], ticks: [0, 1] } : { domain: ['auto', 'auto'], niceTicks: 'snap125' })}
          tickCount={4}
          interval={0}
          width={AXIS_PX}
          tick={{ fill: 'var(--color-muted)', fontSize: 11 }}
          tickSize={2}
          tickLine={false}
          axisLine={false}
          tickFormatter={tickText}
        />
        {series.map((one, index) => (
          <Area
            {...SHAPE}
            key={nameOf(one)}
            dataKey={({ cells: { [index]: cell } }: Row) => (cell ? [isBit ? 0 : cell.band[0], cell.band[1]] : null)}
            fill={styleOf(index).stroke}
            fillOpacity={0.18}
            // The outline keeps a dip in sight when it is narrower than a pixel.
            stroke={styleOf(index).stroke}
            strokeOpacity={0.45}
          />
        ))}
        {series.map((one, index) => (
          <Line
            {...SHAPE}
            {...styleOf(index)}
            key={nameOf(one)}
            // A bit that dropped for one poll must show as plainly as one that rose.
            dataKey={({ cells: { [index]: cell } }: Row) => (isBit ? cell?.band[0] : cell?.mean) ?? null}
            strokeWidth={1.5}
            dot={({ cx, index: rowIndex }) => {
              const cell = loneCell(rows, rowIndex, index);
              return cell && <LoneSample x={cx} cell={cell} colour={styleOf(index).stroke} />;
            }}
          />
        ))}
      </ComposedChart>
    </ResponsiveContainer>
  );
});
