// What is drawn over and under a chart by time alone. It is HTML, so that a moving cursor redraws no chart.
import { clsx } from 'clsx';
import { type ReactNode, useMemo } from 'react';
import { type DateTimeFormatOptions, useFormatter } from 'use-intl';
import { AXIS_PX } from './plot';
import { clamp, fractionOf, holds, type Range } from './range';
import { DAY_MS, type Tick, timeTicks } from './time-axis';

export const HATCHED = 'bg-[repeating-linear-gradient(135deg,var(--color-dead)_0_1px,transparent_1px_7px)]';

const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const TICK_FORMATS: Record<Tick['grain'], DateTimeFormatOptions> = {
  second: { ...CLOCK, second: '2-digit' },
  minute: CLOCK,
  day: { month: 'short', day: 'numeric' },
  month: { month: 'short' },
  year: { year: 'numeric' },
};

const WIDTHS = [
  { most: 5, className: '@2xl:hidden' },
  { most: 12, className: '@max-2xl:hidden' },
];

const percentOf = (range: Range, atMs: number) => clamp(fractionOf(range, atMs), 0, 1) * 100;

/** Covers the part of its parent in which time runs. */
export const TimeLayer = ({ children }: { children: ReactNode }) => (
  <div aria-hidden style={{ left: AXIS_PX }} className="pointer-events-none absolute inset-y-0 right-0">
    {children}
  </div>
);

export function Stretch({ range, of, className }: { range: Range; of: Range; className: string }) {
  if (of.toMs < range.fromMs || of.fromMs > range.toMs) return null;
  const left = percentOf(range, of.fromMs);
  const style = { left: `${left}%`, width: `${percentOf(range, of.toMs) - left}%` };
  return <div style={style} className={clsx('absolute inset-y-0 min-w-px', className)} />;
}

interface InstantProps {
  range: Range;
  atMs: number | null;
  className?: string;
  children?: ReactNode;
}

export function Instant({ range, atMs, className, children }: InstantProps) {
  if (atMs === null || !holds(range, atMs)) return null;
  return (
    <div
      style={{ left: `${percentOf(range, atMs)}%` }}
      className={clsx('absolute inset-y-0 -translate-x-1/2', className)}
    >
      {children}
    </div>
  );
}

/** Holds the labels for a narrow chart and for a wide one, and shows those that fit. */
export function TimeAxis({ range, cursorMs, timeZone }: { range: Range; cursorMs: number | null; timeZone: string }) {
  const format = useFormatter();
  const { fromMs, toMs } = range;
  const ticks = useMemo(
    () =>
      WIDTHS.flatMap((width) => timeTicks(fromMs, toMs, timeZone, width.most).map((tick) => ({ ...tick, ...width }))),
    [fromMs, toMs, timeZone],
  );
  const labels = ticks.map(({ atMs, grain, most, className }) => (
    <Instant key={`${most} ${atMs}`} {...{ range, atMs, className }}>
      <span className="mx-auto block h-1 w-px bg-line-strong" />
      {/* Half hidden under the cursor's own label, it would read as another time. */}
      {(cursorMs === null || Math.abs(atMs - cursorMs) > (toMs - fromMs) / most) &&
        format.dateTime(atMs, { timeZone, ...TICK_FORMATS[grain] })}
    </Instant>
  ));
  return (
    <div className="relative -mt-1.5 h-5 text-[0.6875rem] whitespace-nowrap text-muted tabular-nums">
      <TimeLayer>
        {labels}
        {cursorMs !== null && holds(range, cursorMs) && (
          <span
            style={{ left: `${percentOf(range, cursorMs)}%`, translate: `-${percentOf(range, cursorMs)}%` }}
            className="absolute top-1 rounded-sm bg-ink px-1.5 font-medium text-surface"
          >
            {format.dateTime(cursorMs, {
              timeZone,
              ...(toMs - fromMs > DAY_MS ? { ...TICK_FORMATS.day, ...CLOCK } : TICK_FORMATS.second),
            })}
          </span>
        )}
      </TimeLayer>
    </div>
  );
}
