import { useTranslations } from 'use-intl';
import { Card } from '@/components/ui/card';
import type { UnitDiagnostics } from '@/lib/api/diagnostics';
import type { Link } from '@/lib/api/link';
import { urlOf } from '@/lib/modbus/address';

/** Achieved over set interval, beyond which it is more than jitter. */
const STRETCHED = 1.25;
const IDENTITY_FIELDS = ['productName', 'serialNumber', 'firmware', 'moduleSerialNumber', 'moduleFirmware'] as const;

function Facts({
  title,
  rows,
  note,
}: {
  title: string;
  rows: [label: string, value: string][];
  note?: string | false;
}) {
  return (
    <Card title={title}>
      <dl className="space-y-2">
        {rows.map(([label, value]) => (
          <div key={label} className="flex justify-between gap-4">
            <dt className="shrink-0 text-muted">{label}</dt>
            <dd className="min-w-0 text-right font-medium wrap-anywhere tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
      {note && <p className="mt-3 text-[0.8125rem] text-muted">{note}</p>}
    </Card>
  );
}

export function Summary({ unit, link }: { unit: UnitDiagnostics; link: Link }) {
  const t = useTranslations('diagnostics');
  const { identity, replyMs, errors, achievedIntervalMs, pollIntervalMs } = unit;
  const ms = (value?: number | null) => (typeof value === 'number' ? t('ms', { value }) : t('unknown'));
  const told = identity ? IDENTITY_FIELDS : [];
  return (
    <div className="grid gap-5 lg:grid-cols-3">
      <Facts
        title={t('controller')}
        rows={[
          [t('link'), urlOf(link)],
          [t('unitId'), String(unit.unitId)],
          ...told.map((field): [string, string] => [t(`identity.${field}`), identity?.[field] ?? t('unknown')]),
        ]}
        note={!identity && t(unit.status === 'online' ? 'nameless' : 'notIdentified')}
      />
      <Facts
        title={t('timing')}
        rows={[
          [t('intervalSet'), ms(pollIntervalMs)],
          [t('intervalAchieved'), ms(achievedIntervalMs)],
          [t('timeout'), ms(unit.timeoutMs)],
          [t('fastest'), ms(replyMs?.fastest)],
          [t('median'), ms(replyMs?.median)],
          [t('slowest'), ms(replyMs?.slowest)],
        ]}
        note={(achievedIntervalMs ?? 0) > STRETCHED * pollIntervalMs && t('stretched')}
      />
      <Facts
        title={t('errors')}
        rows={[
          [t('requests'), t('count', { count: unit.requests })],
          ...errors.map(({ code, count }): [string, string] => [code, t('count', { count })]),
        ]}
        note={t(errors.length > 0 ? 'errorsHint' : 'noErrors')}
      />
    </div>
  );
}
