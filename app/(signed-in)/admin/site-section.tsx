import { Pencil, Plus } from 'lucide-react';
import Link from 'next/link';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { SimulatedBadge } from '@/components/fleet/badges';
import { useDeleteDevice, useDeleteSite } from '@/components/queries/fleet';
import { useMay } from '@/components/queries/people';
import { Badge } from '@/components/ui/badge';
import { Button, ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import type { Device } from '@/lib/api/fleet';
import { addressOf } from '@/lib/modbus/address';
import { DeleteButton } from './delete-button';
import type { SiteGroup } from './listing';
import { SiteDialog } from './site-dialog';

function DeviceItem({ device }: { device: Device }) {
  const t = useTranslations('admin');
  const { name, link } = device;
  return (
    <li className="flex items-center px-4 py-2.5 sm:px-5">
      <div className="min-w-0 flex-1">
        <p className="flex flex-wrap items-center gap-x-2">
          <Link href={`/devices/${device.id}`} prefetch={false} className="min-w-0 font-medium hover:underline">
            {name}
          </Link>
          <SimulatedBadge of={device} />
        </p>
        <p className="text-[0.8125rem] text-muted">
          {t('device.summary', { model: device.modelName, address: addressOf(link), unit: device.unitId })}
        </p>
      </div>
      <span className="mr-3 max-sm:hidden">
        <Badge tone={device.controlEnabled ? 'accent' : 'neutral'}>
          {t(device.controlEnabled ? 'device.controlOn' : 'device.controlOff')}
        </Badge>
      </span>
      <ButtonLink
        square
        variant="quiet"
        href={`/admin/devices/${device.id}`}
        prefetch={false}
        aria-label={t('editThis', { name })}
      >
        <Pencil />
      </ButtonLink>
      <DeleteButton
        name={name}
        warning={t('device.deleteWarning')}
        effects={{ goes: t('device.deleteGoes'), stays: t('device.deleteStays') }}
        deletion={useDeleteDevice(device.id)}
      />
    </li>
  );
}

/** `devices` are those on this page, of the `deviceCount` that the site has. */
export function SiteSection({ site, devices, deviceCount }: SiteGroup) {
  const t = useTranslations('admin');
  const [editing, setEditing] = useState(false);
  const deletion = useDeleteSite(site.id);
  const mayAdd = useMay('manage');
  return (
    <Card
      flush
      title={
        <>
          {site.name} <span className="mx-1 text-xs font-normal text-muted">{site.timeZone}</span>{' '}
          <SimulatedBadge of={site} />
        </>
      }
      aside={
        <div className="flex">
          <Button
            square
            variant="quiet"
            aria-label={t('editThis', { name: site.name })}
            onClick={() => setEditing(true)}
          >
            <Pencil />
          </Button>
          <DeleteButton
            name={site.name}
            warning={t('site.deleteWarning', { count: deviceCount })}
            effects={{ goes: t('site.deleteGoes'), stays: t('site.deleteStays') }}
            blocked={deviceCount > 0}
            deletion={deletion}
          />
        </div>
      }
    >
      <ul className="divide-y">
        {devices.map((device) => (
          <DeviceItem key={device.id} device={device} />
        ))}
        {deviceCount === 0 && (
          <li className="px-4 py-3 text-muted sm:px-5">{t(mayAdd ? 'site.noDevices' : 'site.noDevicesForYou')}</li>
        )}
        {mayAdd && (
          <li className="px-1 py-1.5 sm:px-2">
            <ButtonLink variant="quiet" href={`/admin/devices/new?site=${site.id}`} prefetch={false}>
              <Plus />
              {t('device.add')}
            </ButtonLink>
          </li>
        )}
      </ul>
      {editing && <SiteDialog site={site} onClose={() => setEditing(false)} />}
    </Card>
  );
}
