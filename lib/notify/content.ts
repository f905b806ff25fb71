import type { Alarm, KeyReading } from '../api/alarms';

export interface AlarmEvent {
  event: 'alarm.raised' | 'alarm.cleared';
  alarm: Alarm;
  readings?: KeyReading[];
  /** Set on a raise that goes to this channel because nobody acknowledged it for so long. */
  escalatedAfterMinutes?: number;
}

/** A message that is no alarm. All of it is plain text. */
export interface Notice {
  /** Permanent, as `subject.verb`: `test.due`, `report.ready`, `channel.test`. */
  event: string;
  subject: string;
  text: string;
  siteId?: string;
  /** The page to link to, such as `/sites/ID/tests`. */
  path?: string;
  simulated?: boolean;
  /** Mail addresses, in place of a mail channel's own. */
  to?: string[];
}

/** What a channel is asked to send. A digest is oldest first, and may span sites. */
export type Content =
  ({ kind: 'alarm' } & AlarmEvent) | { kind: 'digest'; events: AlarmEvent[] } | { kind: 'notice'; notice: Notice };
