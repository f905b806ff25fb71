import type { ConnectionTest, ConnectionTestInput, Device } from '@/lib/api/fleet';
import type { FoundUnit, ProbeInput } from '@/lib/api/probe';
import type { Contact, Plant } from '@/lib/api/state';
import type { Write } from '@/lib/profiles/types';
import type { Readings } from '@/lib/readings/types';
import type { TrafficLog } from '../modbus/traffic-log';

export interface DeviceSnapshot {
  device: Device;
  contact: Contact;
  /** `readings.profile` changes when the controller turns out to be another variant. */
  readings: Readings;
  /** The same object for as long as nothing in it changes. */
  plant: Plant;
  /** When the last poll ended, in milliseconds since 1970. */
  at: number;
  /** When that poll began, if it was answered. Its readings are from between this and `at`. */
  askedAt?: number;
}

export interface UnitOnWire {
  snapshot: DeviceSnapshot;
  traffic: TrafficLog;
}

export type WriteResult =
  | { outcome: 'acknowledged' }
  /** Certainly never left this process. */
  | { outcome: 'notSent'; message: string }
  | { outcome: 'exception'; exception: number; message: string }
  /** Sent or perhaps sent, with no valid echo. */
  | { outcome: 'noReply'; message: string };

/** The wire, held for one device: nothing else is sent on it until the turn ends. */
export interface Turn {
  /** Asks the controller afresh what it is. Throws a GenDeckError: `wrong_model`, or why it could not be asked. */
  verifyModel(): Promise<void>;
  /** Reads these points now, into readings of their own: a point that could not be read is not good. */
  read(keys: readonly string[]): Promise<Readings>;
  /**
   * Sends once, and only on the connection that this turn's reads used: it never reconnects or retries.
   * `maySend` is asked last of all, when the line is free and nothing more is awaited.
   */
  write(write: Write, maySend?: () => boolean): Promise<WriteResult>;
}

export interface Worker {
  /** Starts polling a device, or applies an edit. */
  watch(device: Device): void;
  forget(deviceId: string): void;
  snapshot(deviceId: string): DeviceSnapshot | undefined;
  /**
   * Goes ahead of waiting polls, and if `urgent` ahead of waiting turns too.
   * Throws the GenDeckError `expired` if the wire is not free within `withinMs`.
   */
  takeTurn<Result>(
    deviceId: string,
    withinMs: number,
    work: (turn: Turn) => Promise<Result>,
    urgent?: boolean,
  ): Promise<Result>;
  /** Polls a device now, without waiting for its interval. With `settings: false` it reads only what every poll does. */
  refresh(deviceId: string, options?: { settings?: boolean }): void;
  /** One full read that never writes. It shares the connection of devices already on that link. */
  testConnection(input: ConnectionTestInput): Promise<ConnectionTest>;
  /** Yields once a unit id: what is there, or null. It never writes. Throws if the link itself fails. */
  probe(input: ProbeInput, signal: AbortSignal): AsyncIterable<FoundUnit | null>;
  /** Every device on this one's wire, itself included, whatever their sites. */
  wireOf(deviceId: string): UnitOnWire[];
  stop(): Promise<void>;
}
