// What detection remembers. It is plain JSON, stored with the records, so that it carries on after a restart.
import type { Cause, Outage, Run, Seconds, Transfer } from '../api/runs';
import type { EngineState, SourceId, SourceKind } from '../profiles/roles';
import type { Span, Tallies } from './ranges';

/** The last known value of something. An unknown reading leaves it alone. */
export interface Signal {
  value: boolean | null;
  seenAt: number | null;
  since: Span;
}

export type Measure = 'kw' | 'kva' | 'amps';
export type Draw = Record<Measure, number | null>;

export type SignalName = 'live' | 'onLoad' | 'feeds' | 'active' | 'cranking' | 'powerGood' | 'cooling';

export interface SourceWatch extends Record<SignalName, Signal> {
  id: SourceId;
  kind: SourceKind;
  /** At the last answered poll. */
  engine: EngineState;
  draw: Draw;
  /** No run can have been missed since then. */
  restingSince: number | null;
  /** When it last stopped, at the earliest. */
  stoppedAfter: number | null;
  /** Its last run has been closed, and what is left of that must not pass for another. */
  spentAt: number | null;
  atRest: Run['atStart'];
}

/** A time without power. It was seen dark, with no gap, from `seenFrom` to `seenTo`. */
export interface DarkSpell {
  after: number | null;
  seenFrom: number | null;
  seenTo: number | null;
  /** A gap may have hidden its end, so what is seen later does not lengthen its minimum. */
  broken: boolean;
  until: number | null;
}

export interface GapSpan {
  deviceId: string;
  from: number;
  to: number | null;
}

/** One controller. */
export interface Witness {
  id: string;
  name: string;
  /** It runs an engine, where a switch sees only the output. */
  hasEngine: boolean;
  seesLoad: boolean;
  /** It has shared a run with a switch, which knows better where the load is. */
  behindSwitch: boolean;
  sources: SourceWatch[];
  lastAt: number;
  /** The next poll is late after this. */
  dueBy: number;
  silent: boolean;
  lastGap: GapSpan | null;
  starts: number | null;
  /** In Test, or counting down to a start. */
  calling: Signal;
  lastCall: Span | null;
  /** When its load last had power, and from where. */
  poweredAt: number | null;
  fedBy: SourceId | null;
  dark: DarkSpell | null;
}

export interface Interval {
  from: number;
  to: number;
  onLoad: boolean | null;
  coolingDown: boolean;
  load: Tallies<Measure>;
}

interface Followed {
  id: string;
  devices: { id: string; name: string }[];
  gaps: GapSpan[];
  /** The last poll that showed it under way. */
  lastSeenAt: number;
  endedAt: number | null;
}

export interface Member {
  deviceId: string;
  source: SourceId;
  hasEngine: boolean;
  hadPower: boolean;
  /** A switch that has lost the voltage, while another controller still follows the run. */
  done: boolean;
}

export interface RunWatch
  extends
    Followed,
    Pick<Run, 'cause' | 'outageId' | 'darkSeconds' | 'restedSeconds' | 'ending' | 'shutdowns'>,
    Pick<Run, 'atStart' | 'atEnd' | 'lowestCrankingVolts'> {
  /** The generator's own controller comes first. */
  members: [Member, ...Member[]];
  startedAt: number;
  timeline: Record<Exclude<keyof Run['timeline'], 'started'>, Span | null> & { started: Span };
  lostPowerOnLoad: boolean;
  /** At the last sample, if it had the load. */
  carrying: Draw | null;
  readings: Tallies<keyof Run['readings']>;
  load: Tallies<Measure>;
  profile: Interval[];
  /** The last sample had good power, and no gap has followed. */
  unbroken: boolean;
}

/** What an outage did to the load of one switch. */
export interface LoadWatch {
  deviceId: string;
  first: DarkSpell;
  /** Set where the load was on another source all along. */
  untouched: boolean;
  later: DarkSpell[];
  /** It is dark, or on another source. */
  away: boolean;
}

export interface OutageWatch extends Followed {
  source: SourceId;
  startedAt: number;
  timeline: Record<Exclude<keyof Outage['timeline'], 'utilityLost'>, Span | null> & { utilityLost: Span };
  losses: number;
  /** The ids of the controllers that have shown the loss, and of those known to be on another feeder. */
  lostBy: string[];
  elsewhere: string[];
  loads: LoadWatch[];
  load: Tallies<Measure>;
  runIds: string[];
}

export interface SiteWatch {
  site: Pick<Run, 'siteId' | 'siteName' | 'timeZone' | 'simulated'>;
  witnesses: Witness[];
  /** Pairs of generator sources that have been seen to be different engines. */
  apart: string[];
  outages: OutageWatch[];
  runs: RunWatch[];
}

export interface Records {
  outages: Outage[];
  runs: Run[];
  transfers: Transfer[];
}

/** A site, and where the results of a poll go. */
export interface Scene {
  watch: SiteWatch;
  finished: Records;
  newId: () => string;
}

export interface Move {
  from: SourceWatch;
  to: SourceWatch;
  /** The last poll that showed the load on `from`. */
  poweredAt: number;
  darkSeconds: Seconds;
}

export type Reason = Exclude<Cause, 'outage' | 'unknown'>;
