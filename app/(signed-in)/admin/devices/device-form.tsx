import { PlugZap } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useConnectionTest, useSaveDevice } from '@/components/queries/fleet';
import { useMay, useMe } from '@/components/queries/people';
import { Button, ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SelectField, SwitchField, TextField } from '@/components/ui/field';
import { Form } from '@/components/ui/form';
import { PageHeader } from '@/components/ui/page-header';
import type { DemoSpare } from '@/lib/api/demo';
import type { Device, ModelInfo, Site } from '@/lib/api/fleet';
import type { FoundUnit } from '@/lib/api/probe';
import { byName } from '@/lib/overview/findings';
import { type Draft, draftOf, inputOf, linkDraftOf, patchOf, USUAL_PORTS } from './draft';
import { Finder } from './finder';
import { type Bind, LinkFields } from './link-fields';
import { Spares } from './spares';
import { TestResult } from './test-result';
import { useProbe } from './use-probe';

const TEXT_FIELDS = [
  'siteId',
  'name',
  'model',
  'link.host',
  'link.port',
  'link.path',
  'link.baudRate',
  'firstUnitId',
  'lastUnitId',
  'unitId',
  'pollIntervalMs',
  'timeoutMs',
] as const;

interface DeviceFormProps {
  sites: Site[];
  models: ModelInfo[];
  /** The device to edit. Without it, the form adds one, at `siteId` unless another site is chosen. */
  device?: Device;
  siteId?: string;
}

export function DeviceForm({ sites, models, device, siteId = sites[0]?.id }: DeviceFormProps) {
  const t = useTranslations('admin');
  const common = useTranslations('common');
  const router = useRouter();
  const demo = useMe().data?.demo;
  const [initial] = useState(() => draftOf(device ?? { siteId }));
  const [draft, setDraft] = useState(initial);
  const save = useSaveDevice(device?.id);
  const test = useConnectionTest();
  const prober = useProbe();
  const mayManage = useMay('manage');
  const options = models.find(({ id }) => id === draft.model)?.options ?? [];

  function change(changes: Partial<Draft>) {
    // A result says nothing about another address or model.
    if (!('name' in changes || 'siteId' in changes || 'controlEnabled' in changes)) test.reset();
    if (Object.keys(changes).some((name) => name.startsWith('link.'))) prober.reset();
    const { model = draft.model, 'link.type': type = draft['link.type'] } = changes;
    const portUntouched = draft['link.port'] === USUAL_PORTS[draft['link.type']];
    setDraft({
      ...draft,
      ...(model !== draft.model && { options: {} }),
      ...(portUntouched && { 'link.port': USUAL_PORTS[type] }),
      ...changes,
    });
  }

  const bound: Bind = (name) => ({
    name,
    value: draft[name],
    required: true,
    autoComplete: 'off',
    onChange: (event) => change({ [name]: event.target.value }),
  });

  const pickSpare = ({ model, link, unitId }: DemoSpare) =>
    change({ model, ...linkDraftOf(link), unitId: String(unitId) });

  const pickFound = ({ model, unitId }: FoundUnit) => model && change({ model, unitId: String(unitId) });

  function clearErrors() {
    save.reset();
    if (test.isError) test.reset();
    if (prober.error) prober.reset();
  }

  function runTest() {
    clearErrors();
    test.mutate(inputOf(draft));
  }

  function submit() {
    clearErrors();
    save.mutate(device ? patchOf(initial, draft) : inputOf(draft), {
      onSuccess: ({ id }) => router.push(`/devices/${id}`),
    });
  }

  return (
    <div className="max-w-3xl space-y-5">
      <PageHeader title={t(device ? 'device.edit' : 'device.add')} back={{ href: '/admin', label: t('title') }} />
      {demo && !device && <Spares models={models} onPick={pickSpare} />}
      <Form
        fields={[...TEXT_FIELDS, ...options.map(({ key }) => `options.${key}`)]}
        error={save.error ?? test.error ?? prober.error}
        onSubmit={submit}
        actions={
          <>
            <ButtonLink href={device ? `/devices/${device.id}` : '/admin'}>{common('cancel')}</ButtonLink>
            <Button type="submit" variant="primary" disabled={save.isPending || save.isSuccess}>
              {t('device.save')}
            </Button>
          </>
        }
      >
        <Card title={t('device.connection')}>
          <div className="grid grid-cols-2 gap-4 sm:grid-cols-4">
            <LinkFields type={draft['link.type']} bound={bound} disabled={!mayManage} />
            <TextField {...bound('pollIntervalMs')} label={t('device.pollIntervalMs')} inputMode="numeric" />
            <TextField {...bound('timeoutMs')} label={t('device.timeoutMs')} inputMode="numeric" />
          </div>
          {mayManage ? (
            <>
              <Finder draft={draft} prober={prober} onStart={clearErrors} onPick={pickFound} />
              <div className="mt-5 space-y-4 border-t pt-4">
                <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
                  <Button className="w-44" onClick={() => !test.isPending && runTest()}>
                    <PlugZap />
                    {t(test.isPending ? 'test.running' : 'test.run')}
                  </Button>
                  <p className="text-[0.8125rem] text-muted">{t('test.hint')}</p>
                </div>
                {test.data && <TestResult result={test.data} />}
              </div>
            </>
          ) : (
            <p className="mt-4 text-[0.8125rem] text-muted">{t('device.linkLocked')}</p>
          )}
        </Card>
        <Card title={t('device.about')}>
          <div className="grid gap-4 sm:grid-cols-2">
            <TextField {...bound('name')} label={t('name')} hint={t('device.nameHint')} />
            <SelectField {...bound('siteId')} label={t('device.site')}>
              {sites.toSorted(byName).map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </SelectField>
            <SelectField {...bound('model')} label={t('device.model')}>
              <option value="" disabled>
                {t('device.chooseModel')}
              </option>
              {models.map(({ id, vendor, name }) => (
                <option key={id} value={id}>
                  {vendor} {name}
                </option>
              ))}
            </SelectField>
            {options.map(({ key, label, help, choices }) => (
              <SelectField
                key={key}
                name={`options.${key}`}
                label={label}
                hint={help}
                value={draft.options[key] ?? choices[0]?.value}
                onChange={(event) => change({ options: { ...draft.options, [key]: event.target.value } })}
              >
                {choices.map((choice) => (
                  <option key={choice.value} value={choice.value}>
                    {choice.label}
                  </option>
                ))}
              </SelectField>
            ))}
          </div>
        </Card>
        <Card>
          <SwitchField
            name="controlEnabled"
            label={t('device.control')}
            hint={t('device.controlHint')}
            checked={draft.controlEnabled}
            onChange={(event) => change({ controlEnabled: event.target.checked })}
          />
        </Card>
      </Form>
    </div>
  );
}
