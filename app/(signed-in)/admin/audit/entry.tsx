import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import type { Tone } from '@/components/ui/tone';
import type { AuditEntry } from '@/lib/api/audit';
import { Details } from './details';
import { inWords } from './lines';

export const OUTCOMES = ['done', 'pending', 'confirmed', 'unconfirmed', 'rejected', 'refused'] as const;
const TONES: Record<string, Tone> = { refused: 'warning', rejected: 'trip', unconfirmed: 'trip' };

export function Entry({ entry, timeZone }: { entry: AuditEntry; timeZone: string }) {
  const t = useTranslations('audit');
  const outcome = OUTCOMES.find((known) => known === entry.outcome);
  const [isOpen, setIsOpen] = useState(false);
  const who = [
    entry.userName ?? t(entry.clientAddress ? 'stranger' : 'system'),
    entry.userEmail,
    entry.tokenName && t('withToken', { name: entry.tokenName }),
    entry.clientAddress,
  ];
  return (
    <details className="group" onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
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
        {isOpen && <Details entry={entry} timeZone={timeZone} />}
      </div>
    </details>
  );
}
