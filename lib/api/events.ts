// The socket only pushes. A client says what it shows, and gets that and nothing else.
import type { PointValue } from '../profiles/types';
import type { Quality } from '../readings/types';
import type { Alarm } from './alarms';
import type { Problem } from './common';
import type { Command } from './control';
import type { Contact, Plant } from './state';

export const MAX_WATCHED_SUMMARIES = 500;
export const MAX_WATCHED_DETAILS = 20;
/** The server sends `pulse` this often. A page that misses a few knows that it is no longer live. */
export const PULSE_MS = 2000;

/** Device ids. Each `watch` replaces the one before. */
export interface Watch {
  summaries: string[];
  details: string[];
}

export type PointUpdate = [key: string, value: PointValue | null, quality: Quality];

/** The first update after a `watch` has every point. Later ones have only those that changed. */
export interface DeviceUpdate {
  id: string;
  contact: Contact;
  plant: Plant;
  /** Only for watched details. */
  points?: PointUpdate[];
}

/** Something that a client holds was edited or removed: fetch it again. */
export interface Invalidation {
  /** The first part of its path in the API, such as `devices`. */
  resource: string;
  /** Without it, any number of them may have changed. */
  id?: string;
}

/** An alarm that was raised, and waits for the database. */
export type UnstoredAlarm = Pick<
  Alarm,
  'id' | 'deviceId' | 'deviceName' | 'siteId' | 'siteName' | 'timeZone' | 'label' | 'severity' | 'raisedAt' | 'active'
>;

export interface StorageState {
  down: boolean;
  /** The most pressing of those in the client's sites. Empty unless storage is down. */
  alarms: UnstoredAlarm[];
  /** How many more there are. */
  moreAlarms: number;
}

export interface ServerEvents {
  'device.updated': (update: DeviceUpdate) => void;
  'alarm.changed': (alarm: Alarm) => void;
  'command.changed': (command: Command) => void;
  invalidated: (invalidation: Invalidation) => void;
  'storage.changed': (storage: StorageState) => void;
  pulse: (serverTime: string) => void;
}

export interface ClientEvents {
  watch: (watch: Watch, done?: (answer: { error: Problem | null }) => void) => void;
}
