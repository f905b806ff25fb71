'use client';

import { ChevronRight, SearchX } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Reading } from '@/components/ui/reading';
import { matchesSearch, SearchBox } from '@/components/ui/search-box';
import { useAddressParam } from '@/components/ui/use-address-param';
import type { PointState } from '@/lib/api/state';
import { useShownDevice } from '../device-context';
import { NameInputs } from './name-inputs';

/** With more points than this, the groups start closed. */
const MOST_POINTS_OPEN = 150;

function PointRow({ point }: { point: PointState }) {
  const t = useTranslations('device.points');
  const { source } = point;
  return (
    <div className="-mb-px flex min-h-12 items-center justify-between gap-4 border-b py-1.5">
      <dt className="min-w-0">
        {point.label}
        <span className="block text-xs text-muted">
          {point.key}
          {source &&
            ` · ${t(`table.${source.table}`)} ${source.address}${source.bit === undefined ? '' : `.${source.bit}`}`}
        </span>
      </dt>
      <dd className="max-w-1/2 shrink-0 text-right">
        <Reading point={point} />
      </dd>
    </div>
  );
}

function Group({ name, points, startsOpen }: { name: string; points: PointState[]; startsOpen: boolean }) {
  const t = useTranslations('device.points');
  const [open, setOpen] = useState(startsOpen);
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)} className="group">
      <summary className="flex min-h-12 items-center gap-2 px-4 font-semibold -outline-offset-2 group-open:bg-page/60 hover:bg-page/60 sm:px-5">
        <ChevronRight aria-hidden className="size-4 shrink-0 text-muted transition-transform group-open:rotate-90" />
        {name}
        <span className="ml-auto shrink-0 text-xs font-normal text-muted tabular-nums">
          {t('count', { count: points.length })}
        </span>
      </summary>
      {open && (
        <dl className="grid gap-x-12 overflow-hidden border-t px-4 sm:px-5 md:grid-cols-2">
          {points.map((point) => (
            <PointRow key={point.key} point={point} />
          ))}
        </dl>
      )}
    </details>
  );
}

export default function PointsPage() {
  const t = useTranslations('device.points');
  const { device } = useShownDevice();
  const [search, setSearch] = useAddressParam('q');
  const found = device.points.filter((point) => matchesSearch(search, point.label, point.key, point.group));
  const startsOpen = found.length <= MOST_POINTS_OPEN;
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <SearchBox label={t('search')} value={search} onChange={setSearch} />
        <p role="status" className="text-muted tabular-nums">
          {t('count', { count: found.length })}
        </p>
        <NameInputs device={device} />
      </div>
      <Card flush>
        {found.length === 0 && <EmptyState icon={SearchX} title={t('noMatch')} hint={t('noMatchHint')} />}
        <div key={String(startsOpen)} className="divide-y">
          {[...new Set(found.map((point) => point.group))].map((name) => (
            <Group
              key={name}
              name={name}
              points={found.filter((point) => point.group === name)}
              startsOpen={startsOpen}
            />
          ))}
        </div>
      </Card>
    </>
  );
}
