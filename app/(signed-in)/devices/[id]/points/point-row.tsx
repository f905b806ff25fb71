import { memo } from 'react';
import { useTranslations } from 'use-intl';
import { Reading } from '@/components/ui/reading';
import type { PointInfo, PointState } from '@/lib/api/state';

type PointRowProps = { info: PointInfo } & Pick<PointState, 'value' | 'quality'>;

/** `info` stays the same object, so of hundreds of rows only those whose value changed are drawn again. */
export const PointRow = memo(function PointRow({ info, value, quality }: PointRowProps) {
  const t = useTranslations('device.points');
  const { key, label, source, severity, help, inferred, isSetting } = info;
  const facts = [
    key,
    source && `${t(`table.${source.table}`)} ${source.address}${source.bit === undefined ? '' : `.${source.bit}`}`,
    severity && t(`severity.${severity}`),
  ];
  return (
    <div className="-mb-px grid min-h-12 grid-cols-[1fr_8.5rem] content-start gap-x-3 border-b py-2">
      <dt className="min-w-0">{label}</dt>
      <dd className="text-right">
        <Reading inOwnUnit={isSetting} point={{ ...info, value, quality }} />
      </dd>
      <dd className="col-span-2 text-xs text-muted wrap-anywhere">{facts.filter(Boolean).join(' · ')}</dd>
      {(help ?? inferred) && (
        <dd className="col-span-2 text-xs text-muted">
          <details>
            <summary className="w-fit py-1 text-accent">{t(inferred ? 'inferred' : 'help')}</summary>
            {help && <p>{help}</p>}
            {inferred && <p>{t('inferredBecause', { what: inferred })}</p>}
          </details>
        </dd>
      )}
    </div>
  );
});
