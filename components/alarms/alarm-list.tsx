import { BellOff } from 'lucide-react';
import { type ComponentProps, useState } from 'react';
import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import type { Query } from '@/lib/api/client';
import { useConnectionStatus, useStorage } from '../live/hooks';
import { useAlarmPages } from '../queries/alarms';
import { EmptyState } from '../ui/empty-state';
import { Placeholder } from '../ui/placeholder';
import { NextPage, ShowMore } from '../ui/show-more';
import { AlarmRow, type RowExtras } from './alarm-row';
import { AcknowledgeDialog } from './lazy-dialogs';

export const Waiting = (props: ComponentProps<typeof Placeholder>) => (
  <div className="p-4">
    <Placeholder {...props} />
  </div>
);

interface ListProps extends RowExtras {
  alarms: Alarm[];
  empty: 'noneOpen' | 'noneEver' | 'noneMatch' | 'noNotices';
  /** How many rows are drawn at a time. */
  step?: number;
}

export function AlarmList({ alarms, empty, step = Infinity, ...extras }: ListProps) {
  const t = useTranslations('alarms');
  const lost = useConnectionStatus() === 'lost';
  const { down } = useStorage();
  const [chosen, setChosen] = useState<Alarm | null>(null);
  const [shown, setShown] = useState(step);
  const why = lost || down ? 'noneKnown' : empty;
  return (
    <>
      {alarms.length === 0 ? (
        <EmptyState icon={BellOff} title={t(`${why}.title`)} hint={t(`${why}.hint`)} />
      ) : (
        <ul className="divide-y">
          {alarms.slice(0, shown).map((alarm) => (
            <AlarmRow key={alarm.id} alarm={alarm} onAcknowledge={() => setChosen(alarm)} {...extras} />
          ))}
        </ul>
      )}
      {alarms.length > shown && <ShowMore onClick={() => setShown(shown + step)} />}
      {chosen && <AcknowledgeDialog alarms={[chosen]} onClose={() => setChosen(null)} />}
    </>
  );
}

/** Newest first, a page at a time. */
export function AlarmHistory({ filter, empty = 'noneEver' }: { filter: Query; empty?: ListProps['empty'] }) {
  const query = useAlarmPages(filter);
  if (!query.data) return <Waiting queries={[query]} />;
  return (
    <>
      <AlarmList alarms={query.data.pages.flatMap((page) => page.items)} empty={empty} />
      <NextPage of={query} />
    </>
  );
}
