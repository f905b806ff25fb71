'use client';

import { useParams } from 'next/navigation';
import { Explorer } from '@/components/trends/explorer';

export default function DeviceTrends() {
  return <Explorer homeDeviceId={useParams<{ id: string }>().id} />;
}
