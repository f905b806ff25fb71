'use client';

import { ChevronRight, SearchX } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { useTranslations } from 'use-intl';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchBox } from '@/components/ui/search-box';
import { Segmented } from '@/components/ui/segmented';
import { useAddressParam } from '@/components/ui/use-address-param';
import type { PointInfo, PointState } from '@/lib/api/state';
import { matchesSearch } from '@/lib/search';
import { useShownDevice } from '../device-context';
import { FILTER_NAMES, FILTERS } from './filters';
import { NameInputs } from './name-inputs';
import { PointRow } from './point-row';

/** With more points than this, the groups start closed. */
const MOST_POINTS_OPEN = 150;

interface Found {
  info: PointInfo;
  point: PointState;
}

function Group({ name, members, startsOpen }: { name: string; members: Found[]; startsOpen: boolean }) {
  const t = useTranslations('device.points');
  const [open, setOpen] = useState(startsOpen);
  return (
    <details open={open} className="group">
      <summary
        onClick={(event) => {
          event.preventDefault();
          setOpen(!open);
        }}
        className="flex min-h-12 items-center gap-2 px-4 font-semibold -outline-offset-2 group-open:bg-page/60 hover:bg-page/60 sm:px-5"
      >
        <ChevronRight aria-hidden className="size-4 shrink-0 text-muted transition-transform group-open:rotate-90" />
        {name}
        <span className="ml-auto shrink-0 text-xs font-normal text-muted tabular-nums">
          {t('count', { count: members.length })}
        </span>
      </summary>
      {open && (
        <dl className="grid gap-x-12 overflow-hidden border-t px-4 sm:px-5 md:grid-cols-2">
          {members.map(({ info, point }) => (
            <PointRow key={info.key} info={info} value={point.value} quality={point.quality} />
          ))}
        </dl>
      )}
    </details>
  );
}

export default function PointsPage() {
  const t = useTranslations('device.points');
  const { device, catalogue } = useShownDevice();
  const [typed, setTyped] = useAddressParam('q');
  const [filterName, setFilter] = useAddressParam('show');
  const search = useDeferredValue(typed);
  const filter = FILTER_NAMES.find((name) => name === filterName) ?? 'all';
  const matches = useMemo(
    () => catalogue.map(({ label, key, group }) => matchesSearch(search, label, key, group)),
    [catalogue, search],
  );
  const found = catalogue.flatMap((info, index): Found[] => {
    const point = device.points[index];
    return point && matches[index] && FILTERS[filter](point) ? [{ info, point }] : [];
  });
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2 max-sm:[&>[role=radiogroup]]:w-full max-sm:[&_[role=radiogroup]_label]:grow">
        <SearchBox label={t('search')} value={typed} onChange={setTyped} />
        <Segmented
          label={t('filter.label')}
          value={filter}
          choices={FILTER_NAMES.map((value) => ({ value, label: t(`filter.${value}`) }))}
          onChange={(name) => setFilter(name === 'all' ? '' : name)}
        />
        <p role="status" className="text-muted tabular-nums">
          {t('count', { count: found.length })}
        </p>
        <NameInputs device={device} />
      </div>
      <Card flush>
        {found.length === 0 && <EmptyState icon={SearchX} title={t('noMatch')} hint={t('noMatchHint')} />}
        {/* Only the user's own choices open or close groups, never a change of value. */}
        <div key={`${filter} ${search}`} className="divide-y">
          {[...new Set(found.map(({ info }) => info.group))].map((name) => (
            <Group
              key={name}
              name={name}
              members={found.filter(({ info }) => info.group === name)}
              startsOpen={found.length <= MOST_POINTS_OPEN}
            />
          ))}
        </div>
      </Card>
    </>
  );
}
