'use client';

import { useRouter } from 'next/navigation';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { NoDevices } from '@/components/fleet/no-devices';
import { useMay } from '@/components/queries/people';
import { SiteDiagram } from '@/components/site-diagram/site-diagram';
import { Button, ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Form } from '@/components/ui/form';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { Placeholder } from '@/components/ui/placeholder';
import type { Wiring } from '@/lib/api/topology';
import { faultOfWiring } from '@/lib/topology/check';
import { arrange, runsEngine } from '@/lib/topology/wiring';
import { useShownSite } from '../site-context';
import { busesInUse } from './draft';
import { BusFields, DeviceFields } from './fields';
import { useSaveWiring, useWiring } from './queries';

const fieldsOf = ({ switches, generators, buses }: Wiring) => [
  ...switches.flatMap((_, index) => ['inputs.0', 'inputs.1', 'loadName'].map((name) => `switches.${index}.${name}`)),
  ...generators.map((_, index) => `generators.${index}.loadName`),
  ...buses.map((_, index) => `buses.${index}.loadName`),
];

function WiringForm({ stated }: { stated: Wiring | null }) {
  const t = useTranslations();
  const router = useRouter();
  const { site, devices } = useShownSite();
  const save = useSaveWiring(site.id);
  const [draft, setDraft] = useState<Wiring>();
  const { wiring } = arrange(draft ?? stated, devices);
  const fault = faultOfWiring(wiring, devices);
  const overview = `/sites/${site.id}`;
  function onChange(changed: Wiring) {
    setDraft(changed);
    save.reset();
  }
  // Generators come first, as their buses are then there for the switches to choose.
  const fieldsFor = (engines: boolean) =>
    devices
      .filter((device) => runsEngine(device) === engines)
      .map((device) => <DeviceFields key={device.id} {...{ device, wiring, devices, onChange }} />);
  return (
    <>
      <Card title={t('topology.form.title')}>
        <Form
          error={save.error}
          fields={fieldsOf(wiring)}
          onSubmit={() => save.mutate(wiring, { onSuccess: () => router.push(overview) })}
          actions={
            <>
              <ButtonLink href={overview}>{t('common.cancel')}</ButtonLink>
              <Button type="submit" variant="primary" disabled={save.isPending}>
                {t('topology.form.save')}
              </Button>
            </>
          }
        >
          <p className="text-muted">{t('topology.form.intro')}</p>
          {fieldsFor(true)}
          {busesInUse(wiring).map((number) => (
            <BusFields key={number} {...{ number, wiring, devices, onChange }} />
          ))}
          {fieldsFor(false)}
        </Form>
      </Card>
      <Card title={t('topology.form.preview')}>
        {fault ? <ErrorNotice error={fault} /> : <SiteDiagram {...{ wiring, devices }} openAlarms={[]} />}
      </Card>
    </>
  );
}

export default function WiringPage() {
  const t = useTranslations('topology.form');
  const { site, devices } = useShownSite();
  const query = useWiring(site.id);
  if (!useMay('administer')) return <Notice tone="neutral" title={t('forbidden')} />;
  if (devices.length === 0) return <NoDevices siteId={site.id} />;
  return query.data ? <WiringForm stated={query.data.wiring} /> : <Placeholder queries={[query]} className="h-96" />;
}
