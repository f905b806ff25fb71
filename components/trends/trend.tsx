'use client';

import { ChartLine } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { EmptyState } from '@/components/ui/empty-state';
import { Placeholder } from '@/components/ui/placeholder';
import { Segmented } from '@/components/ui/segmented';
import { Time } from '@/components/ui/time';
import type { PointInfo } from '@/lib/api/state';
import { Charts } from './charts';
import { NotUpdating } from './not-updating';
import { useReadings } from './queries';
import { isoOf } from './range';
import type { Plotted } from './rows';
import { type SpanName, SPANS_MS } from './spans';
import { plottedOf, type View, viewsOf } from './views';

const SPANS: SpanName[] = ['5m', '1h', '6h', '24h', '7d'];

function RecentCharts({ plotted, lastMs, timeZone }: { plotted: Plotted[]; lastMs: number; timeZone: string }) {
  const t = useTranslations('trends');
  const [cursorMs, onCursor] = useState<number | null>(null);
  const query = useReadings(plotted, { lastMs });
  const { data: readings, isPlaceholderData: isBusy } = query;
  if (!readings) return <Placeholder queries={[query]} className="h-60" />;
  return (
    <>
      <NotUpdating error={query.error} />
      <p className="text-xs text-muted">
        {cursorMs === null ? t('extremes') : <Time at={isoOf(cursorMs)} timeZone={timeZone} />}
      </p>
      <Charts range={readings.range} {...{ readings, isBusy, timeZone, cursorMs, onCursor }} />
    </>
  );
}

/** A glance at a device's recent past, for its overview. */
export function Trend({ deviceId, points, timeZone }: { deviceId: string; points: PointInfo[]; timeZone: string }) {
  const t = useTranslations('trends');
  const [viewName, setViewName] = useState<View['name']>();
  const [span, setSpan] = useState<SpanName>('5m');
  const views = viewsOf(points);
  const view = views.find(({ name }) => name === viewName) ?? views[0];
  if (!view) return <EmptyState icon={ChartLine} title={t('nothingToPlot')} />;

  return (
    <div className="@container space-y-3">
      <div className="flex flex-wrap justify-between gap-2 whitespace-nowrap *:flex-wrap @max-md:*:w-full @max-md:[&_label]:grow @max-md:[&_label]:px-1">
        <Segmented
          label={t('view.name')}
          value={view.name}
          choices={views.map(({ name }) => ({ value: name, label: t(`view.${name}`) }))}
          onChange={setViewName}
        />
        <Segmented
          label={t('range.name')}
          value={span}
          choices={SPANS.map((value) => ({ value, label: t(`range.${value}`) }))}
          onChange={setSpan}
        />
      </div>
      <RecentCharts
        key={deviceId}
        plotted={view.points.map((point) => plottedOf(deviceId, point))}
        lastMs={SPANS_MS[span]}
        timeZone={timeZone}
      />
    </div>
  );
}
