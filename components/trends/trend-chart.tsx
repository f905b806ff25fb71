'use client';

import { useMemo } from 'react';
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ResponsiveContainer,
  Tooltip,
  useYAxisScale,
  XAxis,
  YAxis,
} from 'recharts';
import { useFormatter, useTranslations } from 'use-intl';
import { RowDetails } from './row-details';
import { loneCell, rowsOf, type Cell, type Row, type Series } from './rows';
import { styleOf, Swatch } from './series-style';
import { timeTicks } from './time-axis';

export interface TrendData {
  /** In two units at most: the first has the left axis, and the second the right. */
  series: Series[];
  fromMs: number;
  toMs: number;
}

const AXIS = { tick: { fill: 'var(--color-muted)', fontSize: 12 }, tickLine: false };
// A value is stored when it changes, so a slope between two samples would be an invention.
const SHAPE = { type: 'stepAfter', isAnimationActive: false } as const;

function LoneSample({ x, cell, axis, colour }: { x?: number; cell: Cell; axis: number; colour: string }) {
  const yOf = useYAxisScale(axis);
  return (
    <g data-part="lone-sample">
      <line
        x1={x}
        x2={x}
        y1={yOf?.(cell.band[0])}
        y2={yOf?.(cell.band[1])}
        stroke={colour}
        strokeOpacity={0.45}
        strokeWidth={3}
      />
      <circle cx={x} cy={yOf?.(cell.mean)} r={3} fill={colour} />
    </g>
  );
}

/** Each series as its mean, within a band from its minimum to its maximum. It fills its parent's height. */
export function TrendChart({ series, fromMs, toMs, timeZone }: TrendData & { timeZone: string }) {
  const t = useTranslations('trends');
  const format = useFormatter();
  const rows = useMemo(() => rowsOf(series), [series]);
  const ticks = useMemo(() => timeTicks(fromMs, toMs, timeZone), [fromMs, toMs, timeZone]);
  const units = [...new Set(series.map(({ unit }) => unit))];

  const tickText = (atMs: number) =>
    ticks.some((tick) => tick.atMs === atMs && tick.isMidnight)
      ? format.dateTime(atMs, { timeZone, month: 'short', day: 'numeric' })
      : format.dateTime(atMs, { timeZone, hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });

  return (
    <div className="flex h-full flex-col gap-2">
      <div className="min-h-0 flex-1 tabular-nums">
        <ResponsiveContainer>
          <ComposedChart
            data={rows}
            margin={{ top: 28, right: 4, bottom: 0, left: 0 }}
            aria-label={t('chart', { series: format.list(series.map(({ label }) => label)) })}
          >
            <CartesianGrid vertical={false} stroke="var(--color-line)" />
            <XAxis
              {...AXIS}
              dataKey="atMs"
              type="number"
              domain={[fromMs, toMs]}
              allowDataOverflow
              ticks={ticks.map(({ atMs }) => atMs)}
              tickFormatter={tickText}
              interval="equidistantPreserveStart"
              minTickGap={12}
              tickLine
              height={24}
              stroke="var(--color-line-strong)"
            />
            {units.map((unit, index) => (
              <YAxis
                {...AXIS}
                key={index}
                yAxisId={index}
                orientation={index === 0 ? 'left' : 'right'}
                domain={['auto', 'auto']}
                niceTicks="snap125"
                tickCount={6}
                padding={{ bottom: 6 }}
                width={44}
                axisLine={false}
                tickFormatter={(value: number) => format.number(value)}
                label={{ ...AXIS.tick, value: unit ?? '', position: 'top', offset: 14, fontWeight: 600 }}
              />
            ))}
            <Tooltip
              filterNull={false}
              isAnimationActive={false}
              cursor={{ stroke: 'var(--color-line-strong)' }}
              content={({ active, label }) => {
                const row = active && rows.find(({ atMs }) => atMs === label);
                return row ? <RowDetails row={row} series={series} timeZone={timeZone} /> : null;
              }}
            />
            {series.map(({ key, unit }, index) => (
              <Area
                {...SHAPE}
                key={key}
                yAxisId={units.indexOf(unit)}
                dataKey={(row: Row) => row.cells[index]?.band ?? null}
                fill={styleOf(index).stroke}
                fillOpacity={0.2}
                // The outline keeps a dip in sight when it is narrower than a pixel.
                stroke={styleOf(index).stroke}
                strokeOpacity={0.45}
                activeDot={false}
              />
            ))}
            {series.map(({ key, unit }, index) => (
              <Line
                {...SHAPE}
                {...styleOf(index)}
                key={key}
                yAxisId={units.indexOf(unit)}
                dataKey={(row: Row) => row.cells[index]?.mean ?? null}
                strokeWidth={1.75}
                activeDot={{ r: 4, stroke: 'var(--color-surface)' }}
                dot={({ cx, index: rowIndex }) => {
                  const cell = loneCell(rows, rowIndex, index);
                  return (
                    cell && <LoneSample x={cx} cell={cell} axis={units.indexOf(unit)} colour={styleOf(index).stroke} />
                  );
                }}
              />
            ))}
          </ComposedChart>
        </ResponsiveContainer>
      </div>
      <ul className="flex flex-wrap gap-x-4 gap-y-1 text-xs">
        {series.map(({ key, label, unit }, index) => (
          <li key={key} className="flex items-center gap-1.5">
            <Swatch seriesIndex={index} />
            {label}
            <span className="text-muted">{unit}</span>
          </li>
        ))}
      </ul>
      <p className="text-xs text-muted">{t('key', { timeZone: timeZone.replaceAll('_', ' ') })}</p>
    </div>
  );
}
