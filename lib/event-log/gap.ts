import type { Device } from '../api/fleet';
import type { Contact } from '../api/state';

/** The longest time between two polls that is no gap in monitoring. A slow bus stretches it. */
export const longestPauseMs = (
  { pollIntervalMs, timeoutMs }: Pick<Device, 'pollIntervalMs' | 'timeoutMs'>,
  { achievedIntervalMs }: Pick<Contact, 'achievedIntervalMs'>,
) => 3 * Math.max(pollIntervalMs, achievedIntervalMs ?? 0) + timeoutMs + 1000;
