import { ChevronRight } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import type { Tone } from '@/components/ui/tone';
import type { AuditEntry } from '@/lib/api/audit';

export const OUTCOMES = ['done', 'pending', 'confirmed', 'unconfirmed', 'rejected', 'refused'] as const;
const TONES: Record<string, Tone> = { refused: 'warning', rejected: 'trip', unconfirmed: 'trip' };

/** `device.signIn` reads "Device sign in". */
function inWords(name: string) {
  const words = name.replace(/\.|(?=[A-Z])/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : (JSON.stringify(value) ?? '–'));

const isChange = (value: unknown): value is { from: unknown; to: unknown } =>
  typeof value === 'object' && value !== null && 'from' in value && 'to' in value;

export function Entry({ entry, timeZone }: { entry: AuditEntry; timeZone: string }) {
  const t = useTranslations('audit');
  const outcome = OUTCOMES.find((known) => known === entry.outcome);
  const details = Object.entries(entry.details).filter(([, value]) => value !== null);
  const who = [
    entry.userName ?? t(entry.clientAddress ? 'stranger' : 'system'),
    entry.userEmail,
    entry.tokenName && t('withToken', { name: entry.tokenName }),
    entry.clientAddress,
  ];
  return (
    <details className="group">
      <summary className="flex items-start gap-2 px-4 py-3 -outline-offset-2 hover:bg-page/60 sm:px-5">
        <ChevronRight aria-hidden className="mt-1 size-4 shrink-0 text-muted group-open:rotate-90" />
        <span className="flex min-w-0 flex-1 flex-wrap justify-between gap-x-6">
          <span className="min-w-0 flex-1 basis-72">
            <span className="flex min-h-6 flex-wrap items-center gap-x-2">
              <span className="font-semibold">{inWords(entry.action)}</span>
              <span className="min-w-0">{entry.subject}</span>
              {entry.outcome !== 'done' && (
                <Badge tone={TONES[entry.outcome]}>{outcome ? t(`outcomes.${outcome}`) : entry.outcome}</Badge>
              )}
            </span>
            <span className="text-[0.8125rem] text-muted">{who.filter(Boolean).join(' · ')}</span>
          </span>
          <span className="text-[0.8125rem] leading-6 text-muted">
            <Time at={entry.at} timeZone={timeZone} />
          </span>
        </span>
      </summary>
      <div className="border-t bg-page/60 py-3 pr-4 pl-10 text-[0.8125rem] sm:pl-11">
        {details.length === 0 && <p className="text-muted">{t('noDetails')}</p>}
        <dl className="space-y-1.5">
          {details.map(([name, value]) => (
            <div key={name} className="gap-4 sm:flex">
              <dt className="shrink-0 text-muted sm:w-40">{inWords(name)}</dt>
              <dd className="min-w-0 wrap-anywhere">
                {isChange(value) ? t('change', { from: textOf(value.from), to: textOf(value.to) }) : textOf(value)}
              </dd>
            </div>
          ))}
        </dl>
      </div>
    </details>
  );
}
