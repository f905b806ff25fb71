'use client';

import { Pencil, Unplug } from 'lucide-react';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { UtilityButton } from '@/components/demo/utility-button';
import { FindingBadges, SimulatedBadge } from '@/components/fleet/badges';
import { useLiveDetail, useWatch } from '@/components/live/hooks';
import { useOpenAlarms } from '@/components/queries/alarms';
import { useDevice } from '@/components/queries/fleet';
import { useMay } from '@/components/queries/people';
import { NotFound } from '@/components/shell/not-found';
import { ButtonLink } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { Time } from '@/components/ui/time';
import { usePreferences } from '@/components/units/use-units';
import { hasStatus } from '@/lib/api/client';
import type { DeviceDetail } from '@/lib/api/fleet';
import { findingsOf } from '@/lib/overview/findings';
import { DeviceContext } from './device-context';
import { DeviceTabs } from './device-tabs';

function ContactNotice({ device: { status, problem, lastSeenAt, timeZone } }: { device: DeviceDetail }) {
  const t = useTranslations('device');
  if (!problem && status !== 'offline') return null;
  return (
    <Notice role="status" tone="trip" icon={Unplug} title={t(status === 'online' ? 'problem' : 'noContact')}>
      <p>{problem?.message}</p>
      {status !== 'online' && (
        <p className="text-muted">
          {lastSeenAt && t.rich('lastSeen', { time: () => <Time at={lastSeenAt} timeZone={timeZone} /> })}{' '}
          {t('keepsTrying')}
        </p>
      )}
    </Notice>
  );
}

function DeviceFrame({ fetched, children }: { fetched: DeviceDetail; children: ReactNode }) {
  const t = useTranslations('device');
  const device = useLiveDetail(fetched);
  const alarms = useOpenAlarms({ deviceId: device.id }).data;
  const mayEdit = useMay('administer');
  return (
    <>
      <PageHeader
        title={device.name}
        back={{ href: `/sites/${device.siteId}`, label: device.siteName }}
        badges={alarms && <FindingBadges findings={findingsOf([device], alarms)} stale={device.stale} />}
        description={
          <>
            {device.modelName} · {t(`kind.${device.kind}`)} <SimulatedBadge of={device} />
          </>
        }
        actions={
          <>
            {device.simulated && <UtilityButton siteId={device.siteId} />}
            {mayEdit && (
              <ButtonLink href={`/admin/devices/${device.id}`} prefetch={false}>
                <Pencil />
                {t('edit')}
              </ButtonLink>
            )}
          </>
        }
      />
      <DeviceTabs device={fetched} />
      {!device.stale && <ContactNotice device={device} />}
      <DeviceContext value={{ device, catalogue: fetched.points }}>{children}</DeviceContext>
    </>
  );
}

export default function DeviceLayout({ children }: { children: ReactNode }) {
  const { id } = useParams<{ id: string }>();
  const query = useDevice(id);
  // Asked for beside the device, so that values first show in the user's units.
  usePreferences();
  const settled = useWatch('details', query.data ? [query.data.id] : []);
  if (hasStatus(query.error, 400, 404)) return <NotFound />;
  if (!query.data || !settled) return <Placeholder queries={[query]} className="h-96" />;
  return <DeviceFrame fetched={query.data}>{children}</DeviceFrame>;
}
