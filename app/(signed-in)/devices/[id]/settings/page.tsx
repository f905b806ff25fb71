'use client';

import { Lock, SlidersHorizontal, Upload } from 'lucide-react';
import { useCallback, useState } from 'react';
import { useTranslations } from 'use-intl';
import { useGate } from '@/components/control/use-gate';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import { Segmented } from '@/components/ui/segmented';
import { useAddressParam } from '@/components/ui/use-address-param';
import type { RestorePlan, Setting } from '@/lib/api/settings';
import { permissionFor } from '@/lib/control/gate';
import { editsOf } from '@/lib/settings/draft';
import { useShownDevice } from '../device-context';
import { Compare } from './compare';
import { ExportLinks } from './export-links';
import { Guide } from './guide';
import { History } from './history';
import { OutOfAutoNotice, useModeDialog } from './mode';
import { useSettings } from './queries';
import { RestoreDialog } from './restore-dialog';
import { SettingsForm } from './settings-form';
import { useDraft, without } from './use-draft';

const VIEWS = ['values', 'history', 'compare'] as const;

function Settings({ settings }: { settings: Setting[] }) {
  const t = useTranslations('settings');
  const { device } = useShownDevice();
  const [viewName, setView] = useAddressParam('view');
  const [other, setOther] = useAddressParam('with');
  const [draft, setDraft] = useDraft(device.id);
  const [isGuided, setGuided] = useState(false);
  const [restoring, setRestoring] = useState<{ snapshotId?: string } | null>(null);
  const modeDialog = useModeDialog();
  const onWritten = useCallback((keys: string[]) => setDraft((before) => without(before, keys)), [setDraft]);

  const view = VIEWS.find((name) => name === viewName) ?? 'values';
  const offer = device.control.commands.find(({ name }) => name === 'settings.write');
  const mayEdit = useMay(offer ? permissionFor(offer) : 'administer') && Boolean(offer);
  const gateOf = useGate(device);
  // The mode is the guide's first step. Anything else would stop the write for good.
  const obstacle = offer && gateOf(offer).checks.find(({ name, result }) => result === 'failed' && name !== 'mode');
  const edits = editsOf(settings, draft);
  const isRead = settings.some(({ quality }) => quality === 'good');

  function reviewRestore(values: RestorePlan['values']) {
    const restored = settings.filter(({ key }) => key in values);
    setDraft(Object.fromEntries(restored.map(({ key, value }) => [key, { text: String(values[key]), began: value }])));
    setRestoring(null);
    setView('');
    setGuided(true);
  }

  function compareWith(id: string) {
    setOther(id);
    setView('compare');
  }

  return (
    <>
      <OutOfAutoNotice onReturn={isGuided ? undefined : () => modeDialog.open('auto')} />
      {isGuided && offer ? (
        <Guide
          {...{ offer, settings, edits, onWritten }}
          obstacle={obstacle?.words}
          onMode={modeDialog.open}
          onClose={() => setGuided(false)}
        />
      ) : (
        <>
          <div className="flex flex-wrap items-center justify-between gap-2">
            <Segmented
              label={t('views.label')}
              value={view}
              choices={VIEWS.map((value) => ({ value, label: t(`views.${value}`) }))}
              onChange={setView}
            />
            {isRead && (
              <div className="flex flex-wrap gap-2">
                <ExportLinks path={`/devices/${device.id}/settings`} />
                {mayEdit && (
                  <Button onClick={() => setRestoring({})}>
                    <Upload />
                    {t('restore.fromFile')}
                  </Button>
                )}
              </div>
            )}
          </div>
          {view === 'values' && obstacle && (
            <Notice tone="neutral" icon={Lock} title={t('cannotWrite')}>
              {mayEdit ? obstacle.words : t('adminOnly')}
            </Notice>
          )}
          {view === 'values' && (
            <SettingsForm {...{ settings, draft, mayEdit }} onDraft={setDraft} onReview={() => setGuided(true)} />
          )}
          {view === 'history' && (
            <History
              onCompare={compareWith}
              onRestore={mayEdit ? (snapshotId) => setRestoring({ snapshotId }) : undefined}
            />
          )}
          {view === 'compare' && <Compare other={other} onOther={setOther} />}
        </>
      )}
      {restoring && (
        <RestoreDialog
          {...restoring}
          hasEdits={edits.length > 0}
          onReview={reviewRestore}
          onClose={() => setRestoring(null)}
        />
      )}
      {modeDialog.dialog}
    </>
  );
}

export default function SettingsPage() {
  const t = useTranslations('settings.none');
  const { device } = useShownDevice();
  const { query, settings } = useSettings(device);
  if (!settings) return <Placeholder queries={[query]} className="h-96" />;
  if (settings.length > 0) return <Settings key={device.id} settings={settings} />;
  return (
    <Card>
      <EmptyState icon={SlidersHorizontal} title={t('title')} hint={t('hint', { model: device.modelName })} />
    </Card>
  );
}
