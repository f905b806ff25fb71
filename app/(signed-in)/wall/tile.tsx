import { clsx } from 'clsx';
import { useTranslations } from 'use-intl';
import { lookOf } from '@/components/overview/looks';
import { TONES } from '@/components/ui/tone';
import type { SiteStanding } from '@/lib/api/overview';
import { type Condition, needsAttention } from '@/lib/overview/kinds';

const SOLID: Partial<Record<Condition, string>> = {
  noPower: 'border-transparent bg-shutdown text-on-accent',
  utilityLost: 'border-transparent bg-trip text-on-accent',
};

/** Its type is sized by the tile, so it fills a screen of any size. */
export function Tile({ site, stale }: { site: SiteStanding; stale: boolean }) {
  const t = useTranslations('fleet');
  const { condition, supply, mode, alarms, deviceCount } = site;
  const { tone, icon: Icon } = lookOf(condition, stale);
  const troubled = needsAttention(condition) ? clsx('border-current', TONES[tone]) : 'bg-surface';
  const facts = [
    supply !== 'none' && supply !== 'unknown' && supply !== 'unseen' && t(`supply.${supply}`),
    mode !== 'unknown' && t(`mode.${mode}`),
    alarms.active > 0 && t('alarmCount', { count: alarms.active }),
  ];
  const { reason } = site.readiness;
  return (
    <li
      className={clsx(
        'overflow-clip rounded-[1.4vmin] border-2 [container-type:size]',
        stale ? 'border-dashed border-line-strong text-muted' : (SOLID[condition] ?? troubled),
      )}
    >
      <div className="flex h-full flex-col justify-between p-[0.8em] text-[min(7.2cqw,12cqh)] leading-tight">
        <h2 className="line-clamp-2 shrink-0 font-semibold tracking-tight">{site.name}</h2>
        <p
          className={clsx(
            'flex items-center gap-[0.3em] text-[1.4em] font-bold tracking-tight whitespace-nowrap',
            !stale && condition === 'ready' && 'text-energised',
          )}
        >
          <Icon aria-hidden className="size-[1.1em] shrink-0" />
          {t(stale ? 'finding.stale' : `condition.${condition}`)}
        </p>
        <div className="h-[2.5em] shrink-0 content-end text-[0.72em] *:truncate">
          {!stale && deviceCount > 0 && (
            <>
              {reason && <p>{reason.message}</p>}
              <p className="font-medium">{facts.filter(Boolean).join(' · ')}</p>
            </>
          )}
        </div>
      </div>
    </li>
  );
}
