import { isDeepStrictEqual } from 'node:util';
import type { CommandOffer } from '@/lib/api/control';
import type { Device } from '@/lib/api/fleet';
import type { AnyCommand } from '@/lib/control/offers';
import type { Target } from '@/lib/control/values';
import type { Profile } from '@/lib/profiles/types';
import type { Worker } from '../worker/types';
import type { Fence } from './fence';
import type { Lockouts } from './lockouts';

/** A command that has been stored and is to be sent. */
export interface Job {
  worker: Pick<Worker, 'snapshot' | 'takeTurn'>;
  lockouts: Pick<Lockouts, 'of' | 'reload'>;
  /** Only on a worker among several. */
  fence?: Fence;
  now: () => number;
  stopping: AbortSignal;
  device: Device;
  /** The variant that the command and its values were judged against. */
  profile: Profile;
  spec: AnyCommand;
  offer: CommandOffer;
  targets: Target[];
  /** On the monotonic clock, so that a step of the wall clock cannot stretch the time to send. */
  acceptedAtMs: number;
  /** An urgent command has arrived since, so no more of this one may be sent. */
  calledOff: () => boolean;
  /** It has been written, and only its result is awaited. */
  sent: boolean;
  /** A stop was sent after it, so its result is no longer to be expected. */
  overtaken: boolean;
}

const controllerOf = ({ model, link, unitId, options }: Device) => ({ model, link, unitId, options });

export const isSameController = (one: Device, other: Device) =>
  isDeepStrictEqual(controllerOf(one), controllerOf(other));

/** The device as it is now, unless it has come to mean another controller. */
export function presentDevice({ worker, device }: Job): Device | undefined {
  const present = worker.snapshot(device.id)?.device;
  return present && isSameController(present, device) ? present : undefined;
}
