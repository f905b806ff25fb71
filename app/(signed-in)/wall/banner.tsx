import { clsx } from 'clsx';
import { useFormatter, useTranslations } from 'use-intl';
import { useVerdict } from '@/components/overview/words';
import { browserZone } from '@/components/ui/time';
import { TONES } from '@/components/ui/tone';
import { useClockMs } from '@/components/ui/use-clock';
import type { Overview } from '@/lib/api/overview';

const TIME = { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' } as const;
const DAY = { weekday: 'short', month: 'short', day: 'numeric' } as const;

/** The sites may lie in many zones, so times here are in the screen's own, which is named. */
export function Banner({ overview: { totals, at }, stale }: { overview: Overview; stale: boolean }) {
  const t = useTranslations('wall');
  const format = useFormatter();
  const nowMs = useClockMs();
  const { tone, icon: Icon, headline, detail } = useVerdict(totals, stale);
  const timeZone = browserZone();
  const since = format.dateTime(new Date(at), { ...DAY, ...TIME, timeZone, timeZoneName: 'short' });
  const calm = tone === 'energised' || tone === 'neutral';
  return (
    <div
      className={clsx(
        'flex h-[5.6em] shrink-0 items-center gap-[1.2em] rounded-[1.4vmin] px-[1.4em] text-[min(1.35vw,2.4vh)] leading-tight portrait:text-[2.1vw]',
        stale ? 'bg-shutdown text-on-accent' : calm ? 'bg-surface' : TONES[tone],
      )}
    >
      <Icon aria-hidden className={clsx('size-[3.4em] shrink-0', tone === 'energised' && 'text-energised')} />
      <div className="min-w-0 flex-1 *:truncate">
        <h1 className="text-[2.2em] font-bold tracking-tight">
          {stale ? <span role="alert">{t('lost')}</span> : <span aria-live="polite">{headline}</span>}
        </h1>
        <p className="text-[1.1em]">{stale ? t('lostSince', { since }) : detail}</p>
      </div>
      <p className={clsx('shrink-0 text-right tabular-nums', !stale && 'text-ink')}>
        <span className="block text-[2.2em] font-semibold">{format.dateTime(nowMs, { ...TIME, timeZone })}</span>
        {format.dateTime(nowMs, { ...DAY, timeZone, timeZoneName: 'short' })}
      </p>
    </div>
  );
}
