import { clsx } from 'clsx';
import {
  ArrowLeftRight,
  BellRing,
  CircleStop,
  Cog,
  type LucideIcon,
  Snowflake,
  Unplug,
  UtilityPole,
  Zap,
  ZapOff,
} from 'lucide-react';
import { useFormatter, useTranslations } from 'use-intl';
import { Card } from '@/components/ui/card';
import { type Tone, TONES } from '@/components/ui/tone';
import type { Entry, Incident, Story } from './story';
import { useWords } from './words';

const LOOKS: Record<Entry['step'], [LucideIcon, Tone]> = {
  utilityLost: [ZapOff, 'trip'],
  called: [BellRing, 'neutral'],
  cranking: [Cog, 'neutral'],
  started: [Cog, 'neutral'],
  engineStarted: [Cog, 'neutral'],
  powerGood: [Zap, 'energised'],
  transferred: [ArrowLeftRight, 'energised'],
  loaded: [ArrowLeftRight, 'energised'],
  utilityBack: [UtilityPole, 'neutral'],
  retransferred: [ArrowLeftRight, 'neutral'],
  unloaded: [ArrowLeftRight, 'neutral'],
  coolDown: [Snowflake, 'neutral'],
  stopped: [CircleStop, 'neutral'],
  darkAgain: [ZapOff, 'shutdown'],
  gap: [Unplug, 'neutral'],
};

interface TimelineProps {
  story: Story;
  record: Incident['record'];
  onPick: (entry: Entry) => void;
}

export function Timeline({ story: { entries, unseen, isOpen }, record, onPick }: TimelineProps) {
  const t = useTranslations('incidents');
  const format = useFormatter();
  const words = useWords(record.timeZone);
  const time = (at: string) =>
    words.day(at) === words.day(record.startedAt) ? words.clock(at) : `${words.day(at)} ${words.clock(at)}`;

  function detailOf(entry: Entry) {
    if (entry.step === 'gap') {
      const { deviceId, from, to } = entry.gap;
      const device = record.devices.find(({ id }) => id === deviceId)?.name ?? '';
      return to
        ? t('timeline.gap', { device, from: time(from), to: time(to) })
        : t('timeline.openGap', { device, from: time(from) });
    }
    const { earliest, latest } = entry.moment;
    if (!earliest) return t('timeline.before', { time: time(latest) });
    const when = time(earliest) === time(latest) ? time(latest) : `${time(earliest)} – ${time(latest)}`;
    return entry.lasted ? t('timeline.lasted', { when, duration: words.duration(entry.lasted) }) : when;
  }

  return (
    <Card flush title={t('timeline.title')} aside={<p className="text-xs text-muted">{t('timeline.hint')}</p>}>
      <ol className="py-2">
        {entries.map((entry, index) => {
          const [Icon, tone] = LOOKS[entry.step];
          const isGap = entry.step === 'gap';
          return (
            <li key={index} data-step={entry.step} className="group relative">
              <span
                className={clsx(
                  'absolute top-7 left-8 h-full border-l group-last:hidden sm:left-9',
                  isGap ? 'border-dashed border-line-strong' : 'border-line',
                )}
              />
              <button
                type="button"
                onClick={() => onPick(entry)}
                className="flex w-full items-center gap-3 px-4 py-1.5 text-left -outline-offset-2 hover:bg-sunken/50 sm:px-5"
              >
                <span
                  className={clsx(
                    'relative z-1 grid size-8 shrink-0 place-items-center rounded-full',
                    TONES[tone],
                    isGap && 'border border-dashed border-line-strong',
                  )}
                >
                  <Icon aria-hidden className="size-4" />
                </span>
                <span className="min-w-0 grow">
                  <span className="block font-medium">{t(`step.${entry.step}`)}</span>
                  <span className="block text-xs text-muted tabular-nums">{detailOf(entry)}</span>
                </span>
                {!isGap && entry.after && (entry.after.max ?? entry.after.min) > 0 && (
                  <span className="text-right text-muted tabular-nums">
                    {t('timeline.after', { duration: words.duration(entry.after) })}
                  </span>
                )}
              </button>
            </li>
          );
        })}
      </ol>
      <div className="space-y-1 border-t px-4 py-3 text-xs text-muted sm:px-5">
        {unseen.length > 0 && (
          <p className="text-ink">
            {t(isOpen ? 'timeline.notYet' : 'timeline.unseen', {
              steps: format.list(unseen.map((step) => t(`step.${step}`).toLowerCase())),
            })}
          </p>
        )}
        <p>{t('timeline.uncertainty', { timeZone: record.timeZone.replaceAll('_', ' ') })}</p>
      </div>
    </Card>
  );
}
