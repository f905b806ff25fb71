import { clsx } from 'clsx';
import { GitCompareArrows } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useDevices } from '@/components/queries/fleet';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { SelectField } from '@/components/ui/field';
import { Placeholder } from '@/components/ui/placeholder';
import { Reading } from '@/components/ui/reading';
import { Segmented } from '@/components/ui/segmented';
import { Time } from '@/components/ui/time';
import type { Comparison } from '@/lib/api/settings';
import { useShownDevice } from '../device-context';
import { useComparison } from './queries';

const SIDES = ['left', 'right'] as const;

function ComparisonTable({ comparison, isSnapshot }: { comparison: Comparison; isSnapshot: boolean }) {
  const t = useTranslations('settings.compare');
  const [shown, setShown] = useState<'differences' | 'all'>('differences');
  const count = (wanted: string) => comparison.rows.filter(({ verdict }) => verdict === wanted).length;
  const rows = comparison.rows.filter(({ verdict }) => shown === 'all' || verdict !== 'same');
  const choices = (['differences', 'all'] as const).map((value) => ({ value, label: t(value) }));
  return (
    <Card
      flush
      title={t('summary', { different: count('different'), unknown: count('unknown') })}
      aside={<Segmented label={t('show')} value={shown} choices={choices} onChange={setShown} />}
    >
      <table className="w-full table-fixed text-left [&_:is(td,th)]:py-2.5 [&_:is(td,th)]:pl-4 [&_:is(td,th)]:align-top sm:[&_:is(td,th)]:pl-5">
        <thead className="bg-page/60 text-[0.8125rem]">
          <tr>
            <th scope="col">{t('setting')}</th>
            {SIDES.map((side) => {
              const { deviceName, siteName, takenAt, timeZone } = comparison[side];
              return (
                <th key={side} scope="col" className="pr-2">
                  {deviceName}
                  <span className="block font-normal text-muted *:whitespace-normal">
                    {side === 'right' && isSnapshot ? (
                      <Time at={takenAt} timeZone={timeZone} />
                    ) : (
                      t('now', { siteName })
                    )}
                  </span>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr
              key={row.key}
              className={clsx('border-t', shown === 'all' && row.verdict === 'different' && 'bg-accent-soft/50')}
            >
              <th scope="row" className="font-normal">
                {row.label}
                {shown === 'all' && row.verdict === 'different' && (
                  <span className="block text-xs font-medium text-accent">{t('differs')}</span>
                )}
              </th>
              {SIDES.map((side) => {
                const read = row[side];
                return (
                  <td key={side} className="pr-2">
                    {read ? (
                      <Reading inOwnUnit point={{ ...read, value: read.text ?? read.value }} />
                    ) : (
                      <span className="text-muted">{t('absent')}</span>
                    )}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

/** `other` is the id of a device or of a snapshot. */
export function Compare({ other, onOther }: { other: string; onOther: (id: string) => void }) {
  const t = useTranslations('settings.compare');
  const { device } = useShownDevice();
  const devices = useDevices();
  const query = useComparison(device.id, other);
  if (!devices.data) return <Placeholder queries={[devices]} />;
  const others = devices.data.filter(({ id }) => id !== device.id);
  const isSnapshot = other !== '' && !devices.data.some(({ id }) => id === other);
  const groups = [
    { label: t('sameModel'), members: others.filter(({ model }) => model === device.model) },
    { label: t('otherModels'), members: others.filter(({ model }) => model !== device.model) },
  ];
  return (
    <>
      <div className="max-w-md">
        <SelectField name="other" label={t('with')} value={other} onChange={(event) => onOther(event.target.value)}>
          <option value="">{t('choose')}</option>
          {isSnapshot && <option value={other}>{t('snapshot')}</option>}
          {groups.map(
            ({ label, members }) =>
              members.length > 0 && (
                <optgroup key={label} label={label}>
                  {members.map(({ id, siteName, name }) => (
                    <option key={id} value={id}>
                      {siteName} · {name}
                    </option>
                  ))}
                </optgroup>
              ),
          )}
        </SelectField>
      </div>
      {!other ? (
        <EmptyState icon={GitCompareArrows} title={t('none')} hint={t('noneHint')} />
      ) : query.data && !query.error ? (
        <ComparisonTable comparison={query.data} isSnapshot={isSnapshot} />
      ) : (
        <Placeholder queries={[query]} />
      )}
    </>
  );
}
