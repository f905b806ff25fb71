import { CheckCheck } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { awaitsAcknowledgement } from '@/lib/alarms/kinds';
import type { Alarm } from '@/lib/api/alarms';
import { useIsCurrent } from '../live/hooks';
import { useMay } from '../queries/people';
import { Button } from '../ui/button';
import { AlarmList } from './alarm-list';
import { AcknowledgeDialog } from './lazy-dialogs';
import { ShelveButton } from './suppression-buttons';

const ROWS = 50;
const CHECKBOX = 'size-4.5 accent-accent';

/** Selecting all takes the alarms that are there at that moment, so none that comes later is acknowledged unseen. */
export function OpenAlarms({ alarms, isFiltered }: { alarms: Alarm[]; isFiltered: boolean }) {
  const t = useTranslations('alarms');
  const live = useIsCurrent();
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  const [confirming, setConfirming] = useState<Alarm[] | null>(null);
  const waiting = useMay('operate') ? alarms.filter(awaitsAcknowledgement) : [];
  const selected = waiting.filter(({ id }) => ids.has(id));

  function toggle(id: string) {
    const next = new Set(ids);
    if (!next.delete(id)) next.add(id);
    setIds(next);
  }

  const checkbox = (alarm: Alarm) => (
    <label className="flex h-11 w-9 items-center max-sm:justify-center sm:h-9 sm:w-6">
      {awaitsAcknowledgement(alarm) && (
        <input
          type="checkbox"
          aria-label={t('select', { label: alarm.label, device: alarm.deviceName })}
          checked={ids.has(alarm.id)}
          onChange={() => toggle(alarm.id)}
          className={CHECKBOX}
        />
      )}
    </label>
  );

  return (
    <>
      {waiting.length > 0 && (
        <div className="flex flex-wrap items-center justify-between gap-x-3 border-b px-4 py-2 sm:px-5">
          <label className="flex min-h-11 items-center gap-3.5 text-muted max-sm:pl-2 lg:min-h-9">
            <input
              type="checkbox"
              checked={selected.length === waiting.length}
              onChange={({ target }) => setIds(new Set(target.checked ? waiting.map(({ id }) => id) : []))}
              className={CHECKBOX}
            />
            {t('selectAll', { count: waiting.length })}
          </label>
          {selected.length > 0 && (
            <Button variant="primary" disabled={!live} onClick={() => setConfirming(selected)}>
              <CheckCheck />
              {t('acknowledgeMany', { count: selected.length })}
            </Button>
          )}
        </div>
      )}
      <AlarmList
        alarms={alarms}
        step={ROWS}
        empty={isFiltered ? 'noneMatch' : 'noneOpen'}
        before={waiting.length > 0 ? checkbox : undefined}
        actions={(alarm) => <ShelveButton alarm={alarm} variant="quiet" />}
      />
      {confirming && <AcknowledgeDialog alarms={confirming} onClose={() => setConfirming(null)} />}
    </>
  );
}
