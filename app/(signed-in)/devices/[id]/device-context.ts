import { createContext, use } from 'react';
import type { Live } from '@/components/live/pushed';
import type { DeviceDetail } from '@/lib/api/fleet';
import type { PointInfo } from '@/lib/api/state';

interface ShownDevice {
  device: Live<DeviceDetail>;
  /** The points' descriptions. Unlike `device.points`, this stays the same object as values change. */
  catalogue: PointInfo[];
}

export const DeviceContext = createContext<ShownDevice | null>(null);

/** The live device, for a tab under the device layout. */
export function useShownDevice(): ShownDevice {
  const shown = use(DeviceContext);
  if (!shown) throw new Error('useShownDevice works only under the device layout.');
  return shown;
}
