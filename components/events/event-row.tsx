import {
  ArrowLeftRight,
  EyeOff,
  type LucideIcon,
  Play,
  Plug,
  SlidersHorizontal,
  Square,
  Unplug,
  UtilityPole,
  ZapOff,
} from 'lucide-react';
import { useMessages, useTranslations } from 'use-intl';
import type { PlantEvent } from '@/lib/api/event-log';
import type { EventKind } from '@/lib/event-log/kinds';
import { Badge } from '../ui/badge';
import { Time } from '../ui/time';

const ICONS: Record<EventKind, LucideIcon> = {
  modeChanged: SlidersHorizontal,
  transferred: ArrowLeftRight,
  engineStarted: Play,
  engineStopped: Square,
  utilityLost: ZapOff,
  utilityBack: UtilityPole,
  contactLost: Unplug,
  contactBack: Plug,
};

export function EventRow({ event }: { event: PlantEvent }) {
  const t = useTranslations('events');
  const names: Record<string, string> = useMessages().events.names;
  const { kind, from, to, source, afterGap, unchangedAt, timeZone } = event;
  const Icon = ICONS[kind];
  const nameOf = (word: string | null) => names[word ?? ''] ?? '';
  const wording = from === 'none' ? 'connected' : to === 'none' ? 'disconnected' : kind;
  return (
    <li className="flex gap-3 px-4 py-3 sm:px-5">
      <Icon aria-hidden className="mt-1 size-4 shrink-0 text-muted" />
      <div className="flex min-w-0 flex-1 flex-wrap justify-between gap-x-6">
        <div className="min-w-0 flex-1 basis-72">
          <p className="flex min-h-6 flex-wrap items-center gap-x-2">
            <span className="font-semibold">
              {t(`kinds.${wording}`, { from: nameOf(from), to: nameOf(to), source: nameOf(source) })}
            </span>
            <span className="min-w-0 wrap-anywhere text-muted">{event.deviceName}</span>
            {afterGap && <Badge icon={EyeOff}>{t('afterGap')}</Badge>}
          </p>
          {afterGap && (
            <p className="text-[0.8125rem] text-muted">
              {unchangedAt
                ? t.rich('unchangedAt', { time: () => <Time at={unchangedAt} timeZone={timeZone} /> })
                : t('acrossRestart')}
            </p>
          )}
        </div>
        <span className="text-[0.8125rem] leading-6 text-muted">
          <Time at={event.at} timeZone={timeZone} />
        </span>
      </div>
    </li>
  );
}
