import { Cog } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { LOOKS } from '@/components/fleet/badges';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { ShowMore } from '@/components/ui/show-more';
import { Time } from '@/components/ui/time';
import type { Mark } from './marks';
import { isoOf } from './range';

const PAGE = 8;

interface MarkListProps {
  marks: Mark[];
  /** Why there may be more than these. */
  caveat?: string;
  timeZone: string;
  onPick: (mark: Mark) => void;
}

/** The marks on the charts, in words. */
export function MarkList({ marks, caveat, timeZone, onPick }: MarkListProps) {
  const t = useTranslations();
  const [shown, setShown] = useState(PAGE);
  return (
    <Card flush title={t('trends.marks.title')}>
      {(caveat ?? marks.length === 0) && (
        <p className="px-4 py-3 text-muted sm:px-5">{caveat ?? t('trends.marks.none')}</p>
      )}
      <ul className="divide-y">
        {marks.slice(0, shown).map((mark) => {
          const { alarm, run } = mark;
          const { id, deviceName } = alarm ?? run;
          return (
            <li
              key={id}
              className="relative flex flex-wrap items-center gap-x-3 gap-y-1 px-4 py-2.5 hover:bg-sunken/50 sm:px-5"
            >
              <span className="sm:w-24">
                {alarm ? (
                  <Badge {...LOOKS[alarm.severity]}>{t(`alarms.severity.${alarm.severity}`)}</Badge>
                ) : (
                  <Badge tone="energised" icon={Cog}>
                    {t('trends.marks.run')}
                  </Badge>
                )}
              </span>
              <button
                type="button"
                onClick={() => onPick(mark)}
                className="min-w-0 grow basis-48 text-left after:absolute after:inset-0"
              >
                <span className="font-medium">{alarm ? alarm.label : t(`incidents.cause.${run.cause}`)}</span>{' '}
                <span className="text-muted">· {deviceName}</span>
              </button>
              {run && (
                <Link
                  href={`/sites/${run.siteId}/incidents/runs/${id}`}
                  prefetch={false}
                  className="relative py-1 font-medium text-accent underline max-sm:order-last max-sm:ml-auto"
                >
                  {t('replay.title')}
                </Link>
              )}
              <span className="text-xs text-muted">
                <Time at={isoOf(mark.fromMs)} timeZone={timeZone} />
              </span>
            </li>
          );
        })}
      </ul>
      {marks.length > shown && <ShowMore onClick={() => setShown(shown + 5 * PAGE)} />}
    </Card>
  );
}
