import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useTranslations } from 'use-intl';
import { useModels } from '@/components/queries/fleet';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SwitchField } from '@/components/ui/field';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { ShowMore } from '@/components/ui/show-more';
import type { ImportedDevice, ImportReport } from '@/lib/api/import';
import { addressOf } from '@/lib/modbus/address';

type Action = ImportedDevice['action'];

const LINES_AT_A_TIME = 25;
/** What most needs a look comes first. */
const ORDER: Action[] = ['changed', 'new', 'unchanged'];
const rankOf = ({ opensControl, action }: ImportedDevice) => (opensControl ? -1 : ORDER.indexOf(action));

export function countsOf(items: { action: Action }[]) {
  const counts = { new: 0, changed: 0, unchanged: 0 };
  for (const { action } of items) counts[action]++;
  return counts;
}

function Lines<Item>({ items, children }: { items: Item[]; children: (item: Item) => ReactNode }) {
  const [shown, setShown] = useState(LINES_AT_A_TIME);
  return (
    <>
      <ul className="divide-y">
        {items.slice(0, shown).map((item, index) => (
          <li key={index} className="flex gap-x-3 px-4 py-2.5 wrap-anywhere sm:px-5">
            {children(item)}
          </li>
        ))}
      </ul>
      {items.length > shown && <ShowMore onClick={() => setShown(shown * 4)} />}
    </>
  );
}

function RowNumber({ row }: { row: number }) {
  const t = useTranslations('importing');
  return <span className="min-w-14 shrink-0 whitespace-nowrap text-muted tabular-nums">{t('row', { row })}</span>;
}

function DeviceLine({ row, site, name, model, link, unitId, action, changes, opensControl }: ImportedDevice) {
  const t = useTranslations('importing');
  const admin = useTranslations('admin');
  const modelName = useModels().data?.find(({ id }) => id === model)?.name ?? model;
  return (
    <>
      <RowNumber row={row} />
      <div className="min-w-0 flex-1">
        <p>
          <span className="font-medium">{name}</span> <span className="text-muted">· {site}</span>
        </p>
        <p className="text-[0.8125rem] text-muted">
          {admin('device.summary', { model: modelName, address: addressOf(link), unit: unitId })}
        </p>
        {changes.map(({ column, from, to }) => (
          <p key={column} className="text-[0.8125rem]">
            {t('change', { column, from: from || t('empty'), to: to || t('empty') })}
          </p>
        ))}
      </div>
      <div className="flex items-end gap-1 max-sm:flex-col sm:items-start">
        {opensControl && (
          <Badge tone="warning" icon={TriangleAlert}>
            {t('opensControl')}
          </Badge>
        )}
        <Badge tone={action === 'unchanged' ? 'neutral' : 'accent'}>{t(`actions.${action}`)}</Badge>
      </div>
    </>
  );
}

interface PreviewProps {
  report: ImportReport;
  saving: boolean;
  error: Error | null;
  onImport: (allowControl: boolean) => void;
}

export function Preview({ report: { devices, errors, notes, ...report }, saving, error, onImport }: PreviewProps) {
  const t = useTranslations('importing');
  const [allowControl, setAllowControl] = useState(false);
  const counts = countsOf(devices);
  const opened = devices.filter(({ opensControl }) => opensControl).length;
  const sites = report.sites.flatMap(({ action, ...site }) => (action === 'unchanged' ? [] : { ...site, action }));
  const hasWork = counts.new + counts.changed + sites.length > 0;
  return (
    <>
      <Card title={t('preview')}>
        <div className="space-y-4">
          {errors.length > 0 ? (
            <Notice role="alert" tone="shutdown" title={t('errors.title', { count: errors.length })}>
              {t('errors.hint')}
            </Notice>
          ) : (
            <p role="status" className="font-medium">
              {hasWork ? t('counts', counts) : t('nothingToDo')}
            </p>
          )}
          {notes.length > 0 && <p className="text-muted wrap-anywhere">{notes.join(' ')}</p>}
          {errors.length === 0 && hasWork && (
            <>
              {opened > 0 && (
                <SwitchField
                  name="allowControl"
                  label={t('control.label', { count: opened })}
                  hint={t('control.hint')}
                  checked={allowControl}
                  onChange={({ target }) => setAllowControl(target.checked)}
                />
              )}
              <ErrorNotice error={error} />
              <Button
                variant="primary"
                className="max-sm:w-full"
                disabled={saving || (opened > 0 && !allowControl)}
                onClick={() => onImport(allowControl)}
              >
                {t(saving ? 'submitting' : 'submit')}
              </Button>
            </>
          )}
        </div>
        {errors.length > 0 && (
          <div className="-mx-4 mt-4 -mb-4 border-t sm:-mx-5 sm:-mb-5">
            <Lines items={errors}>
              {({ row, message }) => (
                <>
                  <RowNumber row={row} />
                  {message}
                </>
              )}
            </Lines>
          </div>
        )}
      </Card>
      {devices.length > 0 && (
        <Card flush title={t('devicesTitle')}>
          <Lines items={devices.toSorted((a, b) => rankOf(a) - rankOf(b))}>
            {(device) => <DeviceLine {...device} />}
          </Lines>
        </Card>
      )}
      {sites.length > 0 && (
        <Card flush title={t('sitesTitle')}>
          <Lines items={sites}>
            {({ name, timeZone, action }) => (
              <p>
                <span className="font-medium">{name}</span>{' '}
                <span className="text-muted">· {t(`sites.${action}`, { timeZone })}</span>
              </p>
            )}
          </Lines>
        </Card>
      )}
    </>
  );
}
