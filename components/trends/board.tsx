import { Download, MapPin, Pause, Radio } from 'lucide-react';
import { useMemo, useState } from 'react';
import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { DownloadLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { Time } from '@/components/ui/time';
import { addressOf } from '@/lib/api/client';
import { nameOf, type Selection } from './address';
import { Charts } from './charts';
import { MarkList } from './mark-list';
import { type Mark, marksIn } from './marks';
import { NotUpdating } from './not-updating';
import { type Readings, useAlarmsIn, useReadings, useRunsIn } from './queries';
import { around, holds, isoOf, type Range, rangeOf, settle, zoom } from './range';
import { RangeBar } from './range-bar';
import type { Plotted } from './rows';
import { MINUTE_MS } from './time-axis';

const AROUND_MARK_MS = 10 * MINUTE_MS;
const AROUND_RUN = 1.3;

interface BoardProps {
  plotted: Plotted[];
  selection: Selection;
  timeZone: string;
  onChange: (changes: Partial<Selection>) => void;
}

interface LoadedProps extends BoardProps {
  readings: Readings;
  isBusy: boolean;
  error: Error | null;
}

function Loaded({
  plotted,
  selection: { period, markedMs },
  timeZone,
  onChange,
  readings,
  isBusy,
  error,
}: LoadedProps) {
  const t = useTranslations('trends');
  const [pointedMs, onCursor] = useState<number | null>(null);
  const follows = 'lastMs' in period;
  const range = useMemo(() => rangeOf(period, readings.fetchedMs), [period, readings.fetchedMs]);
  const deviceIds = [...new Set(plotted.map(({ deviceId }) => deviceId))];
  const alarms = useAlarmsIn(deviceIds, period);
  const runs = useRunsIn(deviceIds, period);
  const marks = useMemo(
    () => marksIn(range, alarms.data?.items ?? [], runs.data?.items ?? []),
    [range, alarms.data, runs.data],
  );
  function caveatOfMarks() {
    if (alarms.error ?? runs.error) return t('marks.failed');
    if (!alarms.data || !runs.data) return t('marks.loading');
    return alarms.data.isPartial || runs.data.isPartial ? t('marks.partial') : undefined;
  }

  const cursorMs = [pointedMs, markedMs].find((atMs) => atMs !== null && holds(range, atMs)) ?? null;
  const time = (atMs: number) => <Time at={isoOf(atMs)} timeZone={timeZone} />;
  const onRange = (next: Range) =>
    onChange({ period: settle(next, Math.min(Date.now(), follows ? range.toMs : Infinity)) });
  function showMark(mark: Mark) {
    const next = mark.run && mark.toMs < Infinity ? zoom(mark, AROUND_RUN) : around(mark.fromMs, AROUND_MARK_MS);
    onChange({ period: settle(next, Date.now()), markedMs: mark.fromMs });
    onCursor(null);
    scrollTo({ top: 0 });
  }
  const hasReadings = readings.series.some(({ samples }) => samples.some(({ avg }) => avg !== null));
  const exported = { series: plotted.map(nameOf), from: isoOf(range.fromMs), to: isoOf(range.toMs) };

  return (
    <>
      <NotUpdating error={error} />
      <Card flush>
        <div className="flex flex-wrap items-center gap-2 px-4 pt-4 pb-2 sm:px-5">
          <RangeBar {...{ period, range, timeZone, onRange }} onPeriod={(next) => onChange({ period: next })} />
          <span className="grow">
            {follows && !error ? (
              <Badge tone="accent" icon={Radio}>
                {t('following')}
              </Badge>
            ) : (
              <Badge icon={Pause}>{t('notFollowing')}</Badge>
            )}
          </span>
          <DownloadLink href={addressOf('/history/export', exported)}>
            <Download />
            {t('export')}
          </DownloadLink>
        </div>
        <div className="flex flex-wrap justify-between gap-x-6 gap-y-0.5 border-b bg-surface px-4 py-2 text-xs text-muted max-sm:flex-col sm:px-5">
          <p>
            {time(range.fromMs)} – {time(range.toMs)}
          </p>
          <p data-part="cursor" className="flex items-center gap-1 font-medium text-ink">
            {cursorMs !== null && cursorMs === markedMs && (
              <MapPin aria-label={t('marked')} className="size-3.5 text-accent" />
            )}
            {cursorMs === null ? t('extremes') : <span>{t.rich('cursor', { time: () => time(cursorMs) })}</span>}
          </p>
        </div>
        <div className="space-y-2 px-4 pt-2 pb-4 sm:px-5">
          {!hasReadings && !isBusy && (
            <Notice role="status" tone="neutral" title={t('empty.title')}>
              {t('empty.hint')}
            </Notice>
          )}
          <Charts {...{ readings, isBusy, range, timeZone, marks, markedMs, cursorMs, onCursor, onRange }} />
          <p className="text-xs text-muted pointer-coarse:hidden">{t('help.mouse')}</p>
          <p className="text-xs text-muted not-pointer-coarse:hidden">{t('help.touch')}</p>
        </div>
      </Card>
      <MarkList marks={marks} caveat={caveatOfMarks()} timeZone={timeZone} onPick={showMark} />
    </>
  );
}

/** The charts of the chosen points, with all that steers them. */
export function Board(props: BoardProps) {
  const query = useReadings(props.plotted, props.selection.period);
  // A new range that fails to load has no data of its own, and the controls must outlive that.
  const [last, setLast] = useState(query.data);
  if (query.data && query.data !== last) setLast(query.data);
  if (!last) return <Placeholder queries={[query]} className="h-96" />;
  return <Loaded {...props} readings={last} isBusy={query.isPlaceholderData || !query.data} error={query.error} />;
}
