import type { Device } from '@/lib/api/fleet';
import { GenDeckError } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import type { Profile } from '@/lib/profiles/types';
import type { StoredStream } from './stored';

/** The stream that was resumed last, unless the device has become another model since. */
export const presentStream = (device: Device, [latest]: StoredStream[]) =>
  latest?.layout.model === device.model ? latest : undefined;

/** The variant that the controller last turned out to be. */
export function presentProfile(device: Device, streams: StoredStream[]): Profile {
  const deviceNumber = presentStream(device, streams)?.variant.deviceNumber;
  return requireModel(device.model).profile({ deviceNumber, options: device.options });
}

export const unknownPoint = (key: string, field: string) =>
  new GenDeckError('unknown_point', `This device has no point "${key}". GET /devices/{id} lists its points.`, {
    field,
  });
