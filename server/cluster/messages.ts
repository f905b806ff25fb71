// What processes say to each other.
import type { UnstoredAlarm } from '@/lib/api/events';
import type { Contact, Plant } from '@/lib/api/state';
import type { PointValue } from '@/lib/profiles/types';
import type { Quality } from '@/lib/readings/types';

/** A poll, as far as it differs from the one before. */
export interface Update {
  id: string;
  contact: Contact;
  at: number;
  plant?: Plant;
  points: [index: number, value: PointValue | null, quality: Quality][];
  /** With this it has every point, and builds on nothing. */
  basis?: { target: string; deviceNumber?: number };
}

export interface Frame {
  token: number;
  /** Counts up by one. */
  number: number;
  /** It tells of every device that the worker polls. */
  isWhole: boolean;
  updates: (Update | { id: string; gone: true })[];
}

export interface Call {
  id: string;
  /** Only the holder of this lease answers. */
  token: number;
  /** By the database's clock. A call that was held up on the way must not become a late command. */
  expiresAt: number;
  route: string;
  input: object;
}

export type Answer =
  | { json: unknown }
  | { text: string; status: number; headers: Record<string, string> }
  | { error: { code: string; message: string; status: number; field?: string } };

export interface Messages {
  event: [name: string, args: unknown[]];
  frame: [Frame];
  /** A web process has missed frames of this worker. */
  resend: [token: number];
  call: [Call];
  answer: [id: string, Answer];
  /** Workers, leases or pins have changed. */
  replan: [];
  /** This long ago, this worker had had the database for long enough to revoke the leases of others. */
  steady: [token: number, agoMs: number];
  /** This worker cannot store just now, and these alarms wait. */
  storageDown: [token: number, alarms: UnstoredAlarm[]];
}
