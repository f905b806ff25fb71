'use client';

import { Link2Off, ListPlus } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Notice } from '@/components/ui/notice';
import { Placeholder, Skeleton } from '@/components/ui/placeholder';
import { SearchBox } from '@/components/ui/search-box';
import { hasStatus } from '@/lib/api/client';
import { type Choice, MOST_SERIES } from './address';
import { Board } from './board';
import { DeviceList } from './device-list';
import { ChosenPoints, PointPicker } from './point-picker';
import { useCatalogues } from './queries';
import { useSelection } from './use-selection';
import { mainPointsOf, resolveChoices } from './views';

function Start({ onPick }: { onPick: (deviceId: string) => void }) {
  const t = useTranslations('trends');
  const [search, setSearch] = useState('');
  return (
    <Card
      flush
      title={t('start')}
      aside={<SearchBox label={t('picker.searchDevices')} value={search} onChange={setSearch} />}
    >
      <div className="sm:[&_button]:px-5">
        <DeviceList search={search} onPick={onPick} />
      </div>
    </Card>
  );
}

/** Any points of any devices, as the address says. On a device's own page, that device is where it starts. */
export function Explorer({ homeDeviceId }: { homeDeviceId?: string }) {
  const t = useTranslations('trends');
  const { selection, faults, change } = useSelection();
  const [isPicking, setPicking] = useState(false);
  const startId = selection.deviceId ?? homeDeviceId;
  const ids = selection.choices?.map(({ deviceId }) => deviceId) ?? (startId ? [startId] : []);
  const { devices, failures, isPending } = useCatalogues([...new Set(ids)]);
  const choices =
    selection.choices ??
    devices.flatMap(({ id, points }) => mainPointsOf(points).map(({ key }) => ({ deviceId: id, key })));
  const { plotted, unknownKeys } = resolveChoices(choices.slice(0, MOST_SERIES), devices);

  const unloaded = failures.filter(({ error }) => !hasStatus(error, 400, 403, 404));
  const complaints = [
    ...faults.map((fault) => t(`link.${fault}`, { most: MOST_SERIES })),
    ...(failures.length > unloaded.length ? [t('link.forbidden', { count: failures.length - unloaded.length })] : []),
    ...(unknownKeys.length > 0 ? [t('link.unknownPoints', { keys: unknownKeys.join(', ') })] : []),
  ];
  const choosing = {
    chosen: plotted,
    onChange: (next: Choice[]) => change({ choices: next }),
  };
  const [first] = devices;

  function body() {
    if (first && plotted.length > 0)
      return <Board {...{ plotted, selection }} timeZone={first.timeZone} onChange={change} />;
    return isPending ? (
      <Skeleton className="h-96" />
    ) : (
      <Start onPick={(deviceId) => change({ deviceId, choices: null })} />
    );
  }

  return (
    <>
      {complaints.length > 0 && (
        <Notice role="alert" tone="warning" icon={Link2Off} title={t('link.title')}>
          {complaints.map((complaint) => (
            <p key={complaint}>{complaint}</p>
          ))}
        </Notice>
      )}
      {unloaded.length > 0 && <Placeholder queries={unloaded} />}
      <div className="flex items-start justify-between gap-4">
        <div className="min-w-0 space-y-2 self-center">
          <p className="font-medium">{devices.map(({ name, siteName }) => `${name} (${siteName})`).join(', ')}</p>
          {plotted.length > 0 && <ChosenPoints {...choosing} />}
        </div>
        <Button variant="primary" onClick={() => setPicking(true)}>
          <ListPlus />
          {t('picker.title')}
        </Button>
      </div>
      {body()}
      {isPicking && (
        <PointPicker {...choosing} firstDeviceId={first?.id ?? homeDeviceId} onClose={() => setPicking(false)} />
      )}
    </>
  );
}
