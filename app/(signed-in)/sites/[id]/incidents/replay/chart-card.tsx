import { useEffect, useState } from 'react';
import { useTranslations } from 'use-intl';
import { Charts } from '@/components/trends/charts';
import { marksIn } from '@/components/trends/marks';
import { NotUpdating } from '@/components/trends/not-updating';
import { useReadings } from '@/components/trends/queries';
import type { Range } from '@/components/trends/range';
import { plottedOf, type View, viewsOf } from '@/components/trends/views';
import { Card } from '@/components/ui/card';
import { Placeholder } from '@/components/ui/placeholder';
import { Segmented } from '@/components/ui/segmented';
import type { Alarm } from '@/lib/api/alarms';
import type { DeviceDetail } from '@/lib/api/fleet';
import type { Incident } from '../story';
import { closeUpOf } from './moment';
import type { Player } from './use-player';

const SCALES = ['closeUp', 'whole'] as const;
/** Faster than this, a close-up would be left behind before it had loaded. */
const FASTEST_CLOSE_UP = 10;
/** A drag of the slider passes many close-ups. Only the one where it rests is fetched. */
const SETTLE_MS = 150;

interface ChartCardProps {
  devices: DeviceDetail[];
  incident: Incident;
  alarms: Alarm[];
  extent: Range;
  player: Player;
}

export function ChartCard({ devices, incident: { record, runs }, alarms, extent, player }: ChartCardProps) {
  const t = useTranslations();
  const [viewName, setViewName] = useState<View['name']>();
  const [scale, setScale] = useState<(typeof SCALES)[number]>('closeUp');
  const [closeUp, setCloseUp] = useState(() => closeUpOf(extent, player.atMs, null));
  const isClose = scale === 'closeUp' && !(player.plays && player.speed > FASTEST_CLOSE_UP);
  const { atMs, plays } = player;
  useEffect(() => {
    if (!isClose) return;
    const timer = setTimeout(() => setCloseUp((before) => closeUpOf(extent, atMs, before)), plays ? 0 : SETTLE_MS);
    return () => clearTimeout(timer);
  }, [isClose, extent, atMs, plays]);
  const range = isClose ? closeUp : extent;

  const views = devices.flatMap(({ id, name, points }) =>
    viewsOf(points).map((view) => ({
      name: view.name,
      plotted: view.points.map((point) => plottedOf(id, point, devices.length > 1 ? name : undefined)),
    })),
  );
  const names = [...new Set(views.map(({ name }) => name))];
  const shown = viewName ?? names[0];
  const query = useReadings(
    views.flatMap(({ name, plotted }) => (name === shown ? plotted : [])),
    range,
  );
  if (!shown) return null;

  const scales = SCALES.map((value) => ({ value, label: t(`replay.scale.${value}`) }));
  return (
    <Card
      title={t('replay.chart')}
      aside={<Segmented label={t('replay.scale.name')} value={scale} choices={scales} onChange={setScale} />}
    >
      <div className="space-y-2">
        <div className="text-xs *:w-full [&_label]:grow [&_label]:px-1">
          <Segmented
            label={t('trends.view.name')}
            value={shown}
            choices={names.map((value) => ({ value, label: t(`trends.view.${value}`) }))}
            onChange={setViewName}
          />
        </div>
        {query.data ? (
          <>
            <NotUpdating error={query.error} />
            <Charts
              readings={query.data}
              isBusy={query.isPlaceholderData && record.endedAt !== null}
              range={range}
              timeZone={record.timeZone}
              marks={marksIn(range, alarms, runs)}
              cursorMs={player.atMs}
              onCursor={(atMs) => atMs !== null && player.seek(atMs)}
              ignoresHover
            />
          </>
        ) : (
          <Placeholder queries={[query]} className="h-60" />
        )}
      </div>
    </Card>
  );
}
