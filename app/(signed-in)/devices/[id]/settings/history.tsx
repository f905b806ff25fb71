import { History as HistoryIcon } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Placeholder } from '@/components/ui/placeholder';
import { Segmented } from '@/components/ui/segmented';
import { NextPage } from '@/components/ui/show-more';
import { Time } from '@/components/ui/time';
import { useShownDevice } from '../device-context';
import { ChangeRow } from './change-row';
import { ExportLinks } from './export-links';
import { useSnapshotPages } from './queries';
import { amountInWords } from './words';

interface HistoryProps {
  onCompare: (snapshotId: string) => void;
  /** Left out for those who may not write. */
  onRestore?: (snapshotId: string) => void;
}

export function History({ onCompare, onRestore }: HistoryProps) {
  const t = useTranslations('settings.history');
  const { device } = useShownDevice();
  const [scope, setScope] = useState<'device' | 'model'>('device');
  const query = useSnapshotPages(scope === 'device' ? { deviceId: device.id } : { model: device.model });
  const snapshots = query.data?.pages.flatMap((page) => page.items);
  const scopes = [
    { value: 'device' as const, label: t('device') },
    { value: 'model' as const, label: t('model', { model: device.modelName }) },
  ];
  return (
    <Card
      flush={Boolean(snapshots)}
      title={t('title')}
      aside={<Segmented label={t('scope')} value={scope} choices={scopes} onChange={setScope} />}
    >
      {!snapshots && <Placeholder queries={[query]} />}
      {snapshots?.length === 0 && <EmptyState icon={HistoryIcon} title={t('none')} hint={t('noneHint')} />}
      <ul className="divide-y">
        {snapshots?.map(({ id, takenAt, timeZone, siteName, deviceName, changes }) => (
          <li key={id} className="px-4 py-3 sm:px-5">
            <div className="flex flex-wrap items-center justify-between gap-x-4">
              <h3 className="min-w-0 font-semibold">
                <Time at={takenAt} timeZone={timeZone} />
                {scope === 'model' && (
                  <span className="block font-normal text-muted">
                    {siteName} · {deviceName}
                  </span>
                )}
              </h3>
              <div className="-mx-3 flex flex-wrap *:px-3!">
                <Button variant="quiet" onClick={() => onCompare(id)}>
                  {t('compare')}
                </Button>
                {onRestore && (
                  <Button variant="quiet" onClick={() => onRestore(id)}>
                    {t('restore')}
                  </Button>
                )}
                <ExportLinks variant="quiet" path={`/settings-snapshots/${id}`} />
              </div>
            </div>
            {changes.length === 0 && <p className="text-muted">{t('first')}</p>}
            <ul>
              {changes.map(({ key, label, from, to, requestedBy }) => (
                <ChangeRow key={key} label={label} from={amountInWords(from)} to={amountInWords(to)}>
                  <p className="text-[0.8125rem] text-muted">
                    {requestedBy === null ? t('panel') : t('command', { name: requestedBy })}
                  </p>
                </ChangeRow>
              ))}
            </ul>
          </li>
        ))}
      </ul>
      <NextPage of={query} />
    </Card>
  );
}
