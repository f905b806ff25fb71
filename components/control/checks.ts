import type { CommandOffer } from '@/lib/api/control';
import type { DeviceDetail } from '@/lib/api/fleet';
import { type Check, controllerChecks, firstFailure, ownChecks, type RefusalCode } from '@/lib/control/gate';
import type { Live } from '../live/pushed';

export function checksOf(device: Live<DeviceDetail>, offer: CommandOffer, permitted: boolean): Check[] {
  const reading = (key: string) => device.points.find((point) => point.key === key);
  // Without the socket, the last known contact and mode prove nothing.
  const { status, mode } = device.stale ? ({ status: 'connecting', mode: 'unknown' } as const) : device;
  return [
    ...ownChecks({ permitted, controlEnabled: device.controlEnabled, contact: { status, problem: device.problem } }),
    ...controllerChecks(offer, { flags: device.control, mode, reading }),
  ];
}

/** Why a command cannot be sent now, as a key under `control.blocked`. */
export const blockerOf = (device: Live<DeviceDetail>, checks: Check[]): RefusalCode | 'notLive' | undefined =>
  device.stale ? 'notLive' : firstFailure(checks)?.code;
