import { useTranslations } from 'use-intl';
import type { ValueResult } from '@/lib/api/control';
import { Badge } from '../ui/badge';

export function ValueResults({ results }: { results: ValueResult[] }) {
  const t = useTranslations('control.values');
  if (results.length === 0) return null;
  return (
    <ul aria-label={t('label')} className="divide-y rounded-control border">
      {results.map(({ key, label, unit, old, wanted, took }) => (
        <li key={key} className="flex items-center justify-between gap-3 px-3.5 py-2">
          <span>
            {label}{' '}
            <span className="text-muted tabular-nums">
              {t('change', { old: String(old ?? '?'), wanted: String(wanted) })} {unit}
            </span>
          </span>
          <Badge tone={took ? 'energised' : 'warning'}>
            {t(took === null ? 'unknown' : took ? 'took' : 'notTaken')}
          </Badge>
        </li>
      ))}
    </ul>
  );
}
