import { ZapOff } from 'lucide-react';
import { useTranslations } from 'use-intl';
import type { Rule } from '@/lib/api/rules';
import type { State } from '@/lib/api/state';
import type { Evidence } from '@/lib/bands/band';
import { keyGroupsOf, type Subject } from '@/lib/bands/key-rows';
import { KeyRowView } from '../readings/key-row';
import { Badge } from '../ui/badge';

function StateBadge({ subject, plant: { sources, engine } }: { subject: Subject; plant: Evidence['plant'] }) {
  const t = useTranslations('device.state');
  if (subject === 'engine') return <Badge tone={engine === 'running' ? 'energised' : 'neutral'}>{t(engine)}</Badge>;
  const source = sources.find(({ id }) => id === subject);
  if (!source) return null;
  if (source.live === null) return <Badge>{t('unknown')}</Badge>;
  if (source.live) return <Badge tone="energised">{t(source.onLoad ? 'onLoad' : 'live')}</Badge>;
  if (source.kind === 'utility')
    return (
      <Badge tone="warning" icon={ZapOff}>
        {t('notLive')}
      </Badge>
    );
  return <Badge>{t(engine === 'stopped' ? 'atRest' : 'notLive')}</Badge>;
}

interface KeyReadingsProps {
  state: Pick<State, 'sources' | 'points'>;
  /** Sets each value against its band. Left out for the past, whose limits may have been others. */
  present?: { plant: Evidence['plant']; rules: Rule[] };
}

/** The few readings that matter, a column for each source and one for the engine. */
export function KeyReadings({ state: { sources, points }, present }: KeyReadingsProps) {
  const t = useTranslations('device.subject');
  const evidence = present && { ...present, byKey: new Map(points.map((point) => [point.key, point])) };
  return (
    <div className="grid grid-cols-[repeat(auto-fit,minmax(min(15.5rem,100%),1fr))] gap-x-9 gap-y-5 whitespace-nowrap">
      {keyGroupsOf(points).map(({ subject, rows }) => (
        <div key={subject} data-subject={subject}>
          <div className="flex h-8 items-start justify-between gap-3 border-b border-line-strong/50">
            <h3 className="truncate leading-6 font-semibold">
              {sources.find((source) => source.id === subject)?.label ?? t(subject)}
            </h3>
            {present && <StateBadge subject={subject} plant={present.plant} />}
          </div>
          <dl className="divide-y">
            {rows.map((row) => (
              <KeyRowView key={row.quantity} row={row} evidence={evidence} />
            ))}
          </dl>
        </div>
      ))}
    </div>
  );
}
