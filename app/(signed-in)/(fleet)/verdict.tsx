import { clsx } from 'clsx';
import { useFormatter, useTranslations } from 'use-intl';
import { useVerdict } from '@/components/overview/words';
import { Card } from '@/components/ui/card';
import { TONES } from '@/components/ui/tone';
import type { Overview } from '@/lib/api/overview';
import { type Filter, FILTERS } from '@/lib/overview/kinds';

interface VerdictProps {
  totals: Overview['totals'];
  stale: boolean;
  show: Filter | undefined;
  onShow: (filter: Filter | '') => void;
}

/** The whole fleet in one sentence, and figures that are also the filters. */
export function Verdict({ totals, stale, show, onShow }: VerdictProps) {
  const t = useTranslations('fleet.filter');
  const format = useFormatter();
  const { tone, icon: Icon, headline, detail } = useVerdict(totals, stale);
  const abnormal = tone !== 'energised' && tone !== 'neutral';
  return (
    <Card flush tone={tone}>
      <div className={clsx('flex min-h-24 items-center gap-4 px-4 py-2 sm:px-5', abnormal && TONES[tone])}>
        <span
          className={clsx(
            'grid size-12 shrink-0 place-items-center rounded-full',
            abnormal ? 'bg-surface' : TONES[tone],
          )}
        >
          <Icon aria-hidden className="size-6.5" />
        </span>
        <div className="min-w-0">
          <p role="status" className="text-lg leading-tight font-semibold tracking-tight sm:text-2xl">
            {headline}
          </p>
          <p className={clsx('mt-0.5', abnormal ? 'text-ink' : 'text-muted')}>{detail}</p>
        </div>
      </div>
      <div role="group" aria-label={t('label')} className="grid grid-cols-3 gap-px border-t bg-line sm:grid-cols-6">
        {FILTERS.map((filter) => (
          <button
            key={filter}
            type="button"
            aria-pressed={filter === show}
            onClick={() => onShow(filter === show ? '' : filter)}
            className="flex min-h-13 flex-col items-center justify-center bg-surface px-1 text-muted -outline-offset-2 hover:bg-page aria-pressed:bg-accent-soft aria-pressed:text-accent aria-pressed:shadow-[inset_0_-3px_currentColor] xl:min-h-11 xl:flex-row xl:gap-2"
          >
            <span
              className={clsx(
                'text-lg leading-6 tabular-nums',
                !stale && totals.byFilter[filter] > 0 && 'font-bold text-ink',
              )}
            >
              {stale ? '—' : format.number(totals.byFilter[filter])}
            </span>{' '}
            <span className="text-xs xl:text-sm">{t(filter)}</span>
          </button>
        ))}
      </div>
    </Card>
  );
}
