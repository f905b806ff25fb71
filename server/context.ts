import type { Logger } from 'pino';
import type { Db } from './db/client';
import type { EventBus } from './events';
import type { Route } from './http/route';
import type { Storage } from './storage-health';

/** This process's place among several. See docs/scaling.md. */
export interface Membership {
  /** The fencing token of a worker's lease. Null in a web process, which polls nothing. */
  token: number | null;
  /** By this machine's clocks, without asking the database. */
  holdsLease(): boolean;
  /** True of one worker, which runs the periodic jobs. */
  leads(): boolean;
  pollsSite(siteId: string): boolean;
}

/** What every capability is given. */
export interface Context {
  db: Db;
  events: EventBus;
  log: Logger;
  /** Milliseconds since 1970. */
  now: () => number;
  /** Left out where nothing is to be spooled or told, as when the past is replayed. */
  storage?: Storage;
  /** Left out where one process does everything. With it, a capability starts with no devices: see `Custody`. */
  cluster?: Membership;
}

/** Whether this is the process that runs what must run only once. */
export const leads = ({ cluster }: Context) => cluster?.leads() ?? true;

export const isWeb = ({ cluster }: Context) => cluster?.token === null;

/** Devices that come to a worker or leave it, and the sites that come or leave as a whole. */
export interface Share {
  deviceIds: string[];
  siteIds: string[];
}

/** For a capability that keeps something of each polled device in memory. */
export interface Custody {
  /** Loads what is stored, as at a restart, before the first poll. Harmless to repeat after `release`. */
  take?(share: Share): Promise<void>;
  /** After the last poll: forgets them, and settles when all that was seen of them is stored. */
  release?(share: Share): Promise<void> | void;
  /** Catches up with what another process has edited. */
  reload?(deviceIds: string[]): Promise<void>;
  /** Devices that should not be handed over just now. */
  busy?(): string[];
}

/** What every capability gives back. `stop` first finishes or stores the work in hand. */
export interface Capability {
  routes: Route[];
  custody?: Custody;
  stop?: () => Promise<void>;
}
