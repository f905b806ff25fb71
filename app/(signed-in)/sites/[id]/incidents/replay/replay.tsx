import { History } from 'lucide-react';
import { useId, useMemo } from 'react';
import { useFormatter, useTranslations } from 'use-intl';
import { NotUpdating } from '@/components/trends/not-updating';
import { useAlarmsIn, useCatalogues } from '@/components/trends/queries';
import type { Range } from '@/components/trends/range';
import { Notice } from '@/components/ui/notice';
import { Placeholder, Skeleton } from '@/components/ui/placeholder';
import { hasStatus } from '@/lib/api/client';
import type { DeviceDetail } from '@/lib/api/fleet';
import type { Incident, Story } from '../story';
import { ChartCard } from './chart-card';
import { alarmsAt, changesOf, frameAt } from './moment';
import { AlarmsCard, DiagramCard, ReadingsCard } from './panels';
import { Transport } from './transport';
import { type Cue, usePlayer } from './use-player';
import { useRecordings } from './use-recordings';

interface ReplayProps {
  incident: Incident;
  story: Story;
  extent: Range;
  cue: Cue;
}

function Stage({ devices, incident, story, extent, cue }: ReplayProps & { devices: DeviceDetail[] }) {
  const { gaps, timeZone } = incident.record;
  const deviceIds = devices.map(({ id }) => id);
  const recordings = useRecordings(deviceIds, extent);
  const alarms = useAlarmsIn(deviceIds, extent);
  const player = usePlayer(extent, cue);
  const changesMs = useMemo(() => changesOf(recordings.data ?? []), [recordings.data]);
  if (!recordings.data || !alarms.data) return <Placeholder queries={[recordings, alarms]} className="h-96" />;

  const when = { atMs: player.atMs, timeZone };
  const scenes = recordings.data.flatMap((recording) => {
    const device = devices.find(({ id }) => id === recording.deviceId);
    return device ? [{ device, recording, frame: frameAt(recording, gaps, player.atMs) }] : [];
  });
  return (
    <>
      <NotUpdating error={recordings.error ?? alarms.error} />
      <div className="grid gap-3 sm:gap-4 xl:grid-cols-[43rem_1fr]">
        <div className="min-w-0 space-y-3 sm:space-y-4">
          {scenes.map((scene) => (
            <DiagramCard key={scene.device.id} scene={scene} {...when} />
          ))}
        </div>
        <div className="flex min-w-0 flex-col gap-3 *:last:grow sm:gap-4">
          <ChartCard {...{ devices, incident, extent, player }} alarms={alarms.data.items} />
          <AlarmsCard scenes={scenes} alarms={alarmsAt(alarms.data.items, player.atMs)} {...when} />
        </div>
      </div>
      {scenes.map((scene) => (
        <ReadingsCard key={scene.device.id} scene={scene} {...when} />
      ))}
      <Transport {...{ player, extent, story, changesMs, timeZone }} />
    </>
  );
}

export function Replay(props: ReplayProps) {
  const t = useTranslations('replay');
  const format = useFormatter();
  const titleId = useId();
  const named = props.incident.record.devices;
  const { devices, failures, isPending } = useCatalogues(named.map(({ id }) => id));
  const unloaded = failures.filter(({ error }) => !hasStatus(error, 403, 404));
  const gone = named.filter(({ id }) => !devices.some((device) => device.id === id)).map(({ name }) => name);
  if (isPending) return <Skeleton className="h-96" />;
  if (unloaded.length > 0) return <Placeholder queries={unloaded} />;

  return (
    <section
      aria-labelledby={titleId}
      className="-mx-4 space-y-3 border-y-2 border-dashed border-accent bg-accent-soft p-3 sm:space-y-4 sm:rounded-2xl sm:border-2 sm:p-3.5"
    >
      <div className="flex flex-wrap items-baseline justify-between gap-x-6 gap-y-1 px-1">
        <h2 id={titleId} className="flex items-center gap-2 text-base font-semibold text-accent">
          <History aria-hidden className="size-5" />
          {t('heading')}
        </h2>
        <p className="text-xs text-muted pointer-coarse:hidden">{t('keys')}</p>
      </div>
      {gone.length > 0 && <Notice tone="neutral" title={t('gone', { devices: format.list(gone) })} />}
      {devices.length > 0 && <Stage {...props} devices={devices} />}
    </section>
  );
}
