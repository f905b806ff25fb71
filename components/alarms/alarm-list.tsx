import { BellOff, Check } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import { SEVERITIES } from '@/lib/profiles/roles';
import { LOOKS, SimulatedBadge } from '../fleet/badges';
import { useConnectionStatus } from '../live/hooks';
import { type AlarmFilter, useAlarmPages, useOpenAlarms } from '../queries/alarms';
import { useMay } from '../queries/people';
import { Badge } from '../ui/badge';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { Placeholder } from '../ui/placeholder';
import { NextPage, ShowMore } from '../ui/show-more';
import { Time } from '../ui/time';
import { TONES } from '../ui/tone';
import { AcknowledgeDialog } from './acknowledge-dialog';

function AlarmRow({ alarm, onAcknowledge }: { alarm: Alarm; onAcknowledge: () => void }) {
  const t = useTranslations('alarms');
  const mayOperate = useMay('operate');
  const live = useConnectionStatus() === 'live';
  const { tone, icon: Icon } = LOOKS[alarm.severity];
  const reason = alarm.clearReason ?? 'normal';
  // Only a return to normal says that the trouble is over.
  const state = alarm.active ? 'active' : reason === 'normal' ? 'cleared' : 'closed';
  const time = (at: string) => ({ time: () => <Time at={at} timeZone={alarm.timeZone} /> });
  return (
    <li className="flex flex-wrap items-start gap-3 px-4 py-3.5 sm:px-5">
      <span
        className={`grid size-9 shrink-0 place-items-center rounded-control ${TONES[alarm.active ? tone : 'neutral']}`}
      >
        <Icon aria-hidden className="size-4.5" />
      </span>
      <div className="min-w-0 flex-1 basis-56 space-y-1">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <span className="min-w-0 font-semibold">{alarm.label}</span>
          <Badge tone={alarm.active ? tone : 'neutral'}>
            {t(state, { severity: t(`severity.${alarm.severity}`) })}
          </Badge>
          <SimulatedBadge of={alarm} />
        </p>
        {alarm.active && <p>{alarm.advice}</p>}
        <p className="flex flex-wrap gap-x-4 gap-y-1 text-[0.8125rem] text-muted *:min-w-0">
          <Link
            href={`/devices/${alarm.deviceId}`}
            prefetch={false}
            className="underline decoration-line-strong underline-offset-2 hover:text-ink"
          >
            {alarm.siteName} · {alarm.deviceName}
          </Link>
          <span>{t.rich('raisedAt', time(alarm.raisedAt))}</span>
          {alarm.clearedAt && <span>{t.rich(`endedAt.${reason}`, time(alarm.clearedAt))}</span>}
          {alarm.acknowledgedAt && (
            <span>{t.rich('acknowledgedAt', { name: alarm.acknowledgedBy ?? '', ...time(alarm.acknowledgedAt) })}</span>
          )}
        </p>
        {alarm.note && <p className="border-l-2 pl-2.5 text-[0.8125rem] whitespace-pre-wrap">{alarm.note}</p>}
      </div>
      {!alarm.acknowledged && (
        <div className="max-sm:ml-12">
          {mayOperate ? (
            <Button disabled={!live} onClick={onAcknowledge} aria-label={t('acknowledgeThis', { label: alarm.label })}>
              <Check />
              {t('acknowledge')}
            </Button>
          ) : (
            <Badge>{t('unacknowledged')}</Badge>
          )}
        </div>
      )}
    </li>
  );
}

function AlarmList({ alarms, empty }: { alarms: Alarm[]; empty: 'noneOpen' | 'noneEver' }) {
  const t = useTranslations('alarms');
  const lost = useConnectionStatus() === 'lost';
  const [chosen, setChosen] = useState<Alarm | null>(null);
  const why = lost ? 'noneKnown' : empty;
  return (
    <>
      {alarms.length === 0 ? (
        <EmptyState icon={BellOff} title={t(`${why}.title`)} hint={t(`${why}.hint`)} />
      ) : (
        <ul className="divide-y">
          {alarms.map((alarm) => (
            <AlarmRow key={alarm.id} alarm={alarm} onAcknowledge={() => setChosen(alarm)} />
          ))}
        </ul>
      )}
      {chosen && <AcknowledgeDialog alarm={chosen} onClose={() => setChosen(null)} />}
    </>
  );
}

export const worstFirst = (a: Alarm, b: Alarm) =>
  Number(b.active) - Number(a.active) ||
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
  b.raisedAt.localeCompare(a.raisedAt);

/** What is active or not yet acknowledged, worst first. */
export function OpenAlarms({ siteId, deviceId, limit }: AlarmFilter) {
  const query = useOpenAlarms();
  const [shown, setShown] = useState(limit);
  if (!query.data)
    return (
      <div className="p-4">
        <Placeholder queries={[query]} />
      </div>
    );
  const alarms = query.data
    .filter((alarm) => (!siteId || alarm.siteId === siteId) && (!deviceId || alarm.deviceId === deviceId))
    .sort(worstFirst);
  return (
    <>
      <AlarmList alarms={alarms.slice(0, shown)} empty="noneOpen" />
      {alarms.length > shown && <ShowMore onClick={() => setShown(shown + limit)} />}
    </>
  );
}

/** Every alarm, newest first. */
export function AlarmHistory(filter: AlarmFilter) {
  const query = useAlarmPages(filter);
  if (!query.data)
    return (
      <div className="p-4">
        <Placeholder queries={[query]} />
      </div>
    );
  return (
    <>
      <AlarmList alarms={query.data.pages.flatMap((page) => page.items)} empty="noneEver" />
      <NextPage of={query} />
    </>
  );
}
