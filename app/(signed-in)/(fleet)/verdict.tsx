import { ShieldCheck, WifiOff } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { LOOKS } from '@/components/fleet/badges';
import type { Finding } from '@/components/fleet/findings';
import { useConnectionStatus } from '@/components/live/hooks';
import { Card } from '@/components/ui/card';
import { TONES } from '@/components/ui/tone';
import type { Standing } from './standings';

/** The whole fleet in one sentence and four figures. */
export function Verdict({ standings, current }: { standings: Standing[]; current: boolean }) {
  const t = useTranslations('fleet.verdict');
  const live = useConnectionStatus() === 'live' && current;
  // Nothing can be said of a site without devices.
  const watched = standings.filter(({ devices }) => devices.length > 0);
  if (watched.length === 0) return null;

  const troubled = watched.filter(({ findings }) => findings.length > 0);
  const worst = troubled[0]?.findings[0];
  const calm = { tone: 'neutral', icon: live ? ShieldCheck : WifiOff } as const;
  const { tone, icon: Icon } = live && worst ? LOOKS[worst] : calm;
  const sitesWith = (finding: Finding) => watched.filter(({ findings }) => findings.includes(finding)).length;
  const devices = watched.flatMap((standing) => standing.devices);
  const figures = [
    ['onGenerator', sitesWith('onGenerator')],
    ['notInAuto', devices.filter(({ mode }) => mode !== 'auto' && mode !== 'unknown').length],
    ['offline', devices.filter(({ status }) => status === 'offline').length],
    ['alarms', watched.flatMap(({ alarms }) => alarms).filter((alarm) => alarm.active).length],
  ] as const;

  return (
    <Card>
      <div className="grid items-center gap-4 md:grid-cols-[1fr_auto]">
        <div className="flex items-center gap-4">
          <span className={`grid size-12 shrink-0 place-items-center rounded-full ${TONES[tone]}`}>
            <Icon aria-hidden className="size-6" />
          </span>
          <div>
            <p role="status" className="text-lg leading-snug font-semibold tracking-tight">
              {!live
                ? t('unknown')
                : worst
                  ? t('troubled', { count: troubled.length })
                  : t('normal', { count: watched.length })}
            </p>
            <p className="text-muted">{t('scope', { sites: watched.length, devices: devices.length })}</p>
          </div>
        </div>
        <dl className="grid grid-cols-4 divide-x max-md:border-t max-md:pt-3">
          {figures.map(([name, count]) => (
            <div key={name} className="flex flex-col-reverse justify-end px-1 text-center md:w-28">
              <dt className="text-xs text-muted">{t(name)}</dt>
              <dd className={`text-xl tabular-nums ${live && count > 0 ? 'font-bold' : 'text-muted'}`}>
                {live ? count : '—'}
              </dd>
            </div>
          ))}
        </dl>
      </div>
    </Card>
  );
}
