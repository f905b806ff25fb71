import { ChevronRight, X } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useDevice, useDevices } from '@/components/queries/fleet';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Placeholder } from '@/components/ui/placeholder';
import { SearchBox } from '@/components/ui/search-box';
import { useUnits } from '@/components/units/use-units';
import type { PointInfo } from '@/lib/api/state';
import { conversionFor } from '@/lib/units/convert';
import { type Choice, MOST_SERIES, nameOf } from './address';
import { DeviceList } from './device-list';
import { groupPoints } from './point-groups';
import type { Plotted } from './rows';

/** A search that finds more than this leaves its groups folded. */
const MOST_UNFOLDED = 60;

interface Choosing {
  chosen: Plotted[];
  onChange: (choices: Choice[]) => void;
}

const without = (chosen: Choice[], choice: Choice) => chosen.filter((one) => nameOf(one) !== nameOf(choice));

function Points({ deviceId, search, chosen, onChange }: Choosing & { deviceId: string; search: string }) {
  const t = useTranslations('trends.picker');
  const units = useUnits();
  const device = useDevice(deviceId);
  if (!device.data) return <Placeholder queries={[device]} />;
  const { main, groups } = groupPoints(device.data.points, search);
  const others = groups.flatMap(([, points]) => points).length;

  function row({ key, label, unit, kind }: PointInfo) {
    const choice = { deviceId, key };
    const rest = without(chosen, choice);
    const checked = rest.length < chosen.length;
    return (
      <label
        key={key}
        className="flex min-h-11 cursor-pointer items-center gap-3 rounded-md px-2 hover:bg-sunken has-disabled:opacity-50 lg:min-h-8"
      >
        <input
          type="checkbox"
          checked={checked}
          disabled={rest.length >= MOST_SERIES}
          onChange={() => onChange(checked ? rest : [...rest, choice])}
          className="size-4 shrink-0 accent-accent"
        />
        <span className="grow">{label}</span>
        <span className="shrink-0 text-xs text-muted">
          {kind === 'bit' ? t('bit') : conversionFor(unit, units).unit}
        </span>
      </label>
    );
  }

  return (
    <>
      {main.length + others === 0 && <p className="p-4 text-center text-muted">{t('noMatch')}</p>}
      {main.length > 0 && <h3 className="px-2 py-1.5 font-semibold">{t('main')}</h3>}
      {main.map(row)}
      {groups.map(([name, points]) => (
        <details key={name} open={search !== '' && others <= MOST_UNFOLDED} className="group border-t">
          <summary className="flex min-h-11 items-center gap-2 px-2 font-semibold -outline-offset-2 lg:min-h-9">
            <ChevronRight aria-hidden className="size-4 text-muted group-open:rotate-90" />
            <span className="grow">{name}</span>
            <span className="text-xs font-normal text-muted">{points.length}</span>
          </summary>
          {points.map(row)}
        </details>
      ))}
    </>
  );
}

export function PointPicker({ onClose, ...props }: Choosing & { firstDeviceId?: string; onClose: () => void }) {
  const t = useTranslations('trends.picker');
  const [deviceId, setDeviceId] = useState(props.firstDeviceId);
  const [search, setSearch] = useState('');
  const device = useDevices().data?.find(({ id }) => id === deviceId);
  function showDevice(id?: string) {
    setDeviceId(id);
    setSearch('');
  }
  return (
    <Dialog title={t('title')} description={t('hint', { most: MOST_SERIES })} onClose={onClose}>
      <div className="space-y-3">
        <div className="*:w-full!">
          <SearchBox label={t(deviceId ? 'searchPoints' : 'searchDevices')} value={search} onChange={setSearch} />
        </div>
        {deviceId && (
          <div className="flex items-center justify-between gap-3">
            <p className="min-w-0">
              <span className="block truncate font-semibold">{device?.name}</span>
              <span className="block truncate text-xs text-muted">{device?.siteName}</span>
            </p>
            <Button onClick={() => showDevice()}>{t('otherDevice')}</Button>
          </div>
        )}
        <div className="h-[42dvh] overflow-y-auto rounded-control border p-1">
          {deviceId ? (
            <Points {...props} {...{ deviceId, search }} />
          ) : (
            <DeviceList search={search} onPick={showDevice} />
          )}
        </div>
        <div className="flex items-center gap-2">
          <p role="status" className="grow text-muted">
            {t('count', { count: props.chosen.length, most: MOST_SERIES })}
          </p>
          <Button variant="quiet" onClick={() => props.onChange([])}>
            {t('clear')}
          </Button>
          <Button variant="primary" onClick={onClose}>
            {t('done')}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

export function ChosenPoints({ chosen, onChange }: Choosing) {
  const t = useTranslations('trends.picker');
  return (
    <ul aria-label={t('chosen')} className="flex flex-wrap gap-1.5 max-lg:hidden">
      {chosen.map((one) => (
        <li key={nameOf(one)}>
          <button
            type="button"
            aria-label={t('remove', { label: one.label })}
            onClick={() => onChange(without(chosen, one))}
            className="flex min-h-7 items-center gap-1 rounded-full border bg-surface pr-1.5 pl-2.5 text-xs hover:bg-sunken"
          >
            {one.label}
            <X aria-hidden className="size-3.5 text-muted" />
          </button>
        </li>
      ))}
    </ul>
  );
}
