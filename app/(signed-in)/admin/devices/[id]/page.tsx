'use client';

import { useParams } from 'next/navigation';
import { useDevice, useModels, useSites } from '@/components/queries/fleet';
import { NotFound } from '@/components/shell/not-found';
import { Placeholder } from '@/components/ui/placeholder';
import { hasStatus } from '@/lib/api/client';
import { DeviceForm } from '../device-form';

export default function EditDevicePage() {
  const device = useDevice(useParams<{ id: string }>().id);
  const sites = useSites();
  const models = useModels();
  if (hasStatus(device.error, 400, 404)) return <NotFound />;
  // Saving a form filled from the cache could undo a later change, such as control being switched off.
  if (!device.data || !device.isFetchedAfterMount || !sites.data || !models.data) {
    return <Placeholder queries={[device, sites, models]} className="h-96" />;
  }
  return <DeviceForm sites={sites.data} models={models.data} device={device.data} />;
}
