'use client';

import { useSearchParams } from 'next/navigation';
import { useModels, useSites } from '@/components/queries/fleet';
import { Placeholder } from '@/components/ui/placeholder';
import { DeviceForm } from '../device-form';

export default function NewDevicePage() {
  const siteId = useSearchParams().get('site');
  const sites = useSites();
  const models = useModels();
  if (!sites.data || !models.data) return <Placeholder queries={[sites, models]} className="h-96" />;
  const site = sites.data.find(({ id }) => id === siteId);
  return <DeviceForm sites={sites.data} models={models.data} siteId={site?.id} />;
}
