// What readiness is judged from.
import type { Alarm } from '../api/alarms';
import type { Device } from '../api/fleet';
import type { Finding } from '../api/readiness';
import type { RunSummary } from '../api/runs';
import type { Contact, Plant } from '../api/state';
import type { Due } from '../api/test-log';
import type { Readings } from '../readings/types';

/** A finished run. */
export type Start = Pick<RunSummary, 'source' | 'crankToPowerSeconds' | 'ending'>;

/** The slow evidence, which takes queries to gather and changes seldom. */
export interface DevicePast {
  /** Null where there are too few readings. `highest` is the highest hourly mean. */
  batteryVolts: { lately: number | null; before: number | null; highest: number | null };
  /** Newest first. */
  starts: readonly Start[];
  /** `subject` tells a generator from its switch. */
  tests: readonly (Due & { subject: string })[];
}

export interface DeviceEvidence {
  device: Device;
  contact: Contact;
  plant: Plant;
  readings: Readings;
  /** Those that are active, whether shelved or not. */
  alarms: readonly (Pick<Alarm, 'point' | 'label'> & Record<'origin' | 'severity', string>)[];
  /** The reason given, if one is in force. */
  lockout: string | null;
  outOfService: string | null;
  past: DevicePast;
}

/** A device as a check sees it. Unless it is `current`, its plant and readings prove nothing. */
export type Examined = DeviceEvidence & { current: boolean; now: number };

type Result = Pick<Finding, 'status' | 'message'>;

/** Gives nothing if the device does not report what is checked. */
export type Check = (examined: Examined) => Result[];

const result =
  (status: Result['status']) =>
  (message: string): Result[] => [{ status, message }];

export const ok = result('ok');
export const atRisk = result('atRisk');
export const notReady = result('notReady');
export const cannotTell = result('cannotTell');
