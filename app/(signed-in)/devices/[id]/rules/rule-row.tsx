import { Pencil } from 'lucide-react';
import { useFormatter, useTranslations } from 'use-intl';
import { LOOKS } from '@/components/fleet/badges';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Reading } from '@/components/ui/reading';
import { useEntry } from '@/components/units/use-entry';
import type { Rule } from '@/lib/api/rules';
import type { PointValue } from '@/lib/profiles/types';
import { DeleteButton } from '../../../admin/delete-button';
import { useShownDevice } from '../device-context';
import { useDeleteRule } from './queries';

interface RuleRowProps {
  rule: Rule;
  alarming: boolean;
  /** Left out for someone who may not edit. */
  onEdit?: () => void;
}

export function RuleRow({ rule, alarming, onEdit }: RuleRowProps) {
  const t = useTranslations('rules');
  const common = useTranslations('common.reading');
  const format = useFormatter();
  const deletion = useDeleteRule(rule);
  const point = useShownDevice().device.points.find(({ key }) => key === rule.point);
  const limit = useEntry(rule.unit);
  const span = useEntry(rule.unit, 'difference');

  function textOf(value: PointValue, { shown, unit } = limit) {
    if (typeof value === 'boolean') return common(value ? 'on' : 'off');
    if (typeof value === 'string') return point?.codes?.find((code) => code.value === value)?.label ?? value;
    return `${format.number(shown(value), { maximumFractionDigits: 3 })}\u00a0${unit ?? ''}`.trim();
  }
  const terms = [
    point?.label ?? rule.point,
    t(`severity.${rule.severity}`),
    t('delay', { seconds: rule.delaySeconds }),
    rule.deadband > 0 && t('deadband', { value: textOf(rule.deadband, span) }),
    rule.during !== 'always' && t(`during.${rule.during}`),
  ];

  return (
    <li className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3 sm:px-5">
      <div className="min-w-0 flex-1 basis-72">
        <p className="flex min-h-6 flex-wrap items-center gap-x-2">
          <span className="min-w-0 font-semibold wrap-anywhere">{rule.name}</span>
          {alarming && <Badge {...LOOKS[rule.severity]}>{t('alarming')}</Badge>}
          {!rule.enabled && <Badge>{t('disabled')}</Badge>}
          {rule.outdated && <Badge {...LOOKS.warning}>{t('outdated')}</Badge>}
        </p>
        <p className="text-[0.8125rem] text-muted">
          {rule.outdated ? t('outdatedHint') : terms.filter(Boolean).join(' · ')}
        </p>
      </div>
      <dl className="grid flex-1 grid-cols-2 gap-x-4 sm:w-72 sm:flex-none [&_dt]:text-xs [&_dt]:text-muted">
        <div>
          <dt>{t('limit')}</dt>
          <dd className="tabular-nums">{t(`condition.${rule.comparison}`, { value: textOf(rule.value) })}</dd>
        </div>
        <div>
          <dt>{t('now')}</dt>
          <dd>
            <Reading point={point ?? { value: null, quality: 'unavailable', unit: null }} />
          </dd>
        </div>
      </dl>
      {onEdit && (
        <div className="flex">
          <Button square variant="quiet" aria-label={t('editThis', { name: rule.name })} onClick={onEdit}>
            <Pencil />
          </Button>
          <DeleteButton name={rule.name} warning={t('deleteWarning')} deletion={deletion} />
        </div>
      )}
    </li>
  );
}
