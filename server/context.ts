import type { Logger } from 'pino';
import type { Db } from './db/client';
import type { EventBus } from './events';
import type { Route } from './http/route';

/** What every capability is given. */
export interface Context {
  db: Db;
  events: EventBus;
  log: Logger;
  /** Milliseconds since 1970. */
  now: () => number;
}

/** What every capability gives back. `stop` first finishes or stores the work in hand. */
export interface Capability {
  routes: Route[];
  stop?: () => Promise<void>;
}
