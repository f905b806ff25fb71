import { clsx } from 'clsx';
import { MapPin } from 'lucide-react';
import { memo, type ReactNode, useId, useMemo } from 'react';
import { useTranslations } from 'use-intl';
import { LOOKS } from '@/components/fleet/badges';
import { TONES } from '@/components/ui/tone';
import { Legend } from './legend';
import type { Mark } from './marks';
import { HATCHED, Instant, Stretch, TimeAxis, TimeLayer } from './overlays';
import { Plot } from './plot';
import type { Readings } from './queries';
import type { Range } from './range';
import { chartsOf, gapsOf, rowsIn, rowsOf, type Series } from './rows';
import { type Steering, useGestures } from './use-gestures';

const RUN = 'bg-energised/8';
const NO_MARKS: Mark[] = [];

interface BackdropProps {
  range: Range;
  marks: Mark[];
  untilMs: number;
}

const Backdrop = memo(function Backdrop({ range, marks, untilMs }: BackdropProps) {
  return marks.map(({ alarm, run, fromMs, toMs }) =>
    run ? (
      <Stretch key={run.id} range={range} of={{ fromMs, toMs: Math.min(toMs, untilMs) }} className={RUN} />
    ) : (
      <Instant key={alarm.id} range={range} atMs={fromMs} className="border-l border-dotted border-line-strong" />
    ),
  );
});

const MarkStrip = memo(function MarkStrip({ range, marks, untilMs }: BackdropProps) {
  return marks.map(({ alarm, run, fromMs, toMs }) => {
    if (run) {
      const of = { fromMs, toMs: Math.min(toMs, untilMs) };
      return (
        <Stretch
          key={run.id}
          range={range}
          of={of}
          className="mt-5.5 rounded-full bg-energised ring-1 ring-energised"
        />
      );
    }
    const { icon: Icon, tone } = LOOKS[alarm.severity];
    return (
      <Instant key={alarm.id} range={range} atMs={fromMs} className={alarm.severity === 'shutdown' ? 'z-1' : undefined}>
        <Icon className={clsx('size-5 rounded-full p-0.5', TONES[tone])} />
      </Instant>
    );
  });
});

interface ChartProps extends BackdropProps {
  series: Series[];
  fetchedFromMs: number;
  cursorMs: number | null;
  timeZone: string;
  /** Drawn over the lines. */
  children: ReactNode;
}

function Chart({ series, fetchedFromMs, cursorMs, timeZone, children, ...backdrop }: ChartProps) {
  const { range, untilMs } = backdrop;
  const all = useMemo(() => rowsOf(series), [series]);
  const rows = useMemo(() => rowsIn(all, range), [all, range]);
  return (
    <div data-part="chart">
      <Legend series={series} rows={rows} cursorMs={cursorMs} />
      <div aria-hidden className={clsx('relative mt-1.5', series[0]?.isBit ? 'h-11' : 'h-32 @2xl:h-36')}>
        <TimeLayer>
          <Backdrop {...backdrop} />
          {gapsOf(all, { fromMs: fetchedFromMs, toMs: untilMs }).map((gap) => (
            <Stretch key={gap.fromMs} range={range} of={gap} className={clsx('my-1.5', HATCHED)} />
          ))}
        </TimeLayer>
        <div className="pointer-events-none absolute inset-0 tabular-nums group-aria-busy:opacity-50">
          <Plot series={series} rows={rows} {...range} />
        </div>
        <TimeLayer>{children}</TimeLayer>
      </div>
      <TimeAxis range={range} cursorMs={cursorMs} timeZone={timeZone} />
    </div>
  );
}

function Key({ id, hasMarks, timeZone }: { id: string; hasMarks: boolean; timeZone: string }) {
  const t = useTranslations('trends.key');
  const item = (look: string, text: string) => (
    <span className="flex items-center gap-1.5">
      <span className={clsx('h-3 w-5 rounded-xs', look)} />
      {text}
    </span>
  );
  return (
    <p id={id} className="mt-3 flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
      {item('border-y border-accent/45 bg-accent/20', t('band'))}
      {item(clsx('border', HATCHED), t('gap'))}
      {hasMarks && item(clsx('border-t-4 border-energised', RUN), t('run'))}
      <span>{t('zone', { timeZone: timeZone.replaceAll('_', ' ') })}</span>
    </p>
  );
}

interface ChartsProps extends Steering {
  readings: Readings;
  /** The readings are those of the range before. */
  isBusy: boolean;
  timeZone: string;
  marks?: Mark[];
  markedMs?: number | null;
}

/** One chart a unit, on one time axis and under one cursor. */
export function Charts({ readings, isBusy, timeZone, marks, markedMs = null, ...steering }: ChartsProps) {
  const t = useTranslations('trends');
  const keyId = useId();
  const { handlers, shown: range, selected } = useGestures(steering);
  const charts = useMemo(() => chartsOf(readings.series), [readings.series]);
  const { cursorMs } = steering;
  const backdrop = { range, marks: marks ?? NO_MARKS, untilMs: readings.fetchedMs };
  const gapsEndMs = Math.min(readings.fetchedMs, readings.range.toMs);
  return (
    <div className="@container">
      <div
        {...handlers}
        role="group"
        tabIndex={0}
        aria-label={t(steering.onRange ? 'charts.steered' : 'charts.fixed')}
        aria-describedby={keyId}
        aria-busy={isBusy}
        className="group cursor-crosshair touch-pan-y space-y-3 rounded-xs outline-offset-8 select-none"
      >
        {marks && (
          <div className="relative isolate h-6.5">
            <TimeLayer>
              <MarkStrip {...backdrop} />
              <Instant range={range} atMs={markedMs} className="z-1">
                <MapPin className="size-5 rounded-full bg-accent p-0.5 text-on-accent" />
              </Instant>
            </TimeLayer>
          </div>
        )}
        {charts.map(({ name, series }) => (
          <Chart
            key={name}
            {...backdrop}
            {...{ series, cursorMs, timeZone }}
            fetchedFromMs={readings.range.fromMs}
            untilMs={gapsEndMs}
          >
            <Instant range={range} atMs={markedMs} className="border-l-2 border-dashed border-accent" />
            {selected && <Stretch range={range} of={selected} className="border-x border-accent bg-accent/15" />}
            <Instant range={range} atMs={cursorMs} className="w-[1.5px] bg-ink" />
          </Chart>
        ))}
      </div>
      <Key id={keyId} hasMarks={Boolean(marks)} timeZone={timeZone} />
    </div>
  );
}
