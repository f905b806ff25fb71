import type { Origin } from '@/lib/alarms/kinds';
import type { ClearReason } from '@/lib/api/alarms';
import type { Device } from '@/lib/api/fleet';
import type { Severity } from '@/lib/profiles/roles';

export interface Cause {
  origin: Origin;
  /** Unique within the device, and permanent. It starts with the origin: `rule.ID`. */
  point: string;
  label: string;
  /** One line on what to check. */
  advice: string;
  severity: Severity;
  notice?: boolean;
}

/**
 * How another capability keeps alarms of its own. A call that changes nothing costs two map lookups, so the truth may
 * be stated at every poll. While it is unknown, call neither. Times are in milliseconds since 1970.
 */
export interface AlarmRaiser {
  raise(device: Device, cause: Cause, at: number): void;
  /** Any reason but `normal` also ends an alarm that is held for chattering. */
  clear(deviceId: string, point: string, at: number, reason?: ClearReason): void;
  /** Those whose cause was last known to be on, also from before a restart. */
  activePoints(deviceId: string, origin: Origin): string[];
}
