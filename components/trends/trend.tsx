'use client';

import { ChartLine } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { Segmented } from '@/components/ui/segmented';
import type { PointInfo } from '@/lib/api/state';
import { DAY_MS, HOUR_MS, MINUTE_MS } from './time-axis';
import { TrendChart } from './trend-chart';
import { useRecentHistory } from './use-recent-history';
import { viewsOf, type View } from './views';

const SPANS_MS = { '5m': 5 * MINUTE_MS, '1h': HOUR_MS, '6h': 6 * HOUR_MS, '24h': DAY_MS, '7d': 7 * DAY_MS };
type Range = keyof typeof SPANS_MS;
const RANGES = Object.keys(SPANS_MS) as Range[];

interface TrendProps {
  deviceId: string;
  points: PointInfo[];
  timeZone: string;
}

function RecentChart({ deviceId, points, timeZone, spanMs }: TrendProps & { spanMs: number }) {
  const t = useTranslations('trends');
  const history = useRecentHistory(deviceId, points, spanMs);
  const { data, error, isPlaceholderData } = history;
  if (!data) return <Placeholder queries={[history]} className="h-full" />;

  const hasReadings = data.series.some(({ samples }) => samples.some(({ avg }) => avg !== null));
  return (
    <div className="flex h-full flex-col gap-2">
      {error && (
        <Notice role="status" tone="warning" title={t('notUpdating')}>
          {error.message}
        </Notice>
      )}
      <div
        aria-busy={isPlaceholderData}
        className="grid min-h-0 flex-1 grid-cols-1 grid-rows-1 aria-busy:[&_svg]:opacity-50"
      >
        {hasReadings ? (
          <TrendChart {...data} timeZone={timeZone} />
        ) : (
          <div className="self-center">
            <EmptyState icon={ChartLine} title={t('empty.title')} hint={t('empty.hint')} />
          </div>
        )}
      </div>
    </div>
  );
}

export function Trend({ deviceId, points, timeZone }: TrendProps) {
  const t = useTranslations('trends');
  const [viewName, setViewName] = useState<View['name']>();
  const [range, setRange] = useState<Range>('5m');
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
          value={range}
          choices={RANGES.map((value) => ({ value, label: t(`range.${value}`) }))}
          onChange={setRange}
        />
      </div>
      <div className="h-88">
        <RecentChart deviceId={deviceId} points={view.points} timeZone={timeZone} spanMs={SPANS_MS[range]} />
      </div>
    </div>
  );
}
