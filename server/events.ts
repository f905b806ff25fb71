import { EventEmitter } from 'node:events';
import type { Alarm } from '@/lib/api/alarms';
import type { Command } from '@/lib/api/control';
import type { Invalidation } from '@/lib/api/events';
import type { Device } from '@/lib/api/fleet';
import type { DeviceSnapshot } from './worker/types';

/** How capabilities hear of each other's work. Listeners run in the sender's turn, so they must be quick. */
interface Events {
  /**
   * After each poll of a device, answered or not, and whenever its status changes. `changed` holds the indexes of
   * the points whose value or quality changed. Copy what you keep: the readings change in place.
   */
  poll: [snapshot: DeviceSnapshot, changed: readonly number[]];
  /** Someone watches this device, or an alarm's delay is ending: in an overload its next poll goes ahead of others. */
  'poll.awaited': [deviceId: string];
  /** Added or edited, also when its site was. */
  'device.saved': [device: Device];
  'device.removed': [device: Device];
  'alarm.changed': [alarm: Alarm];
  'command.changed': [command: Command];
  invalidated: [invalidation: Invalidation, siteId: string];
  /** A user's sessions, role or sites changed. */
  'access.changed': [userId: string];
  /** Events of other processes were lost on their way here. */
  missed: [];
}

export type EventBus = EventEmitter<Events>;

export const createEventBus = (): EventBus => new EventEmitter<Events>().setMaxListeners(50);
