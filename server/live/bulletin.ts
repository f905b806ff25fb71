import type { Alarm } from '@/lib/api/alarms';
import type { Command } from '@/lib/api/control';
import type { Invalidation } from '@/lib/api/events';
import { rightOfWay } from '../right-of-way';
import { encode, join, type Message } from './message';
import type { Outbound } from './outbound';
import type { LiveServer } from './types';

/** News that follows other news this closely waits, and goes out with all that comes meanwhile. */
const GATHER_MS = { least: 200, aClient: 2.5, most: 1000 };
const ASK_AGAIN_MS = 10;
/** Past this many at once, clients are told to fetch the whole resource again. */
const MOST_INVALIDATIONS = 20;

/** For those who see any of the sites. */
interface News {
  siteIds: string[];
  message: Message;
}

/** Sends what goes to everyone who sees a site. That can be hundreds of clients, so a flood is gathered. */
export class Bulletin {
  readonly #alarms: Alarm[] = [];
  readonly #commands: Command[] = [];
  readonly #invalidations = new Map<string, [invalidation: Invalidation, siteId: string][]>();
  #gathering: NodeJS.Timeout | undefined;

  constructor(
    private readonly io: LiveServer,
    private readonly outbound: Outbound,
  ) {}

  /** It waits only for those that were stored with it. */
  alarm(alarm: Alarm): void {
    if (this.#alarms.push(alarm) === 1) queueMicrotask(() => this.#flushAlarms());
  }

  command(command: Command): void {
    this.#commands.push(command);
    if (!this.#gathering) this.flush();
  }

  invalidate(invalidation: Invalidation, siteId: string): void {
    const waiting = this.#invalidations.get(invalidation.resource) ?? [];
    this.#invalidations.set(invalidation.resource, waiting);
    waiting.push([invalidation, siteId]);
    if (!this.#gathering) this.flush();
  }

  flush(): void {
    this.#flushAlarms();
    if (this.#commands.length + this.#invalidations.size === 0) return;
    const { least, aClient, most } = GATHER_MS;
    const gatherMs = Math.min(most, Math.max(least, aClient * this.io.sockets.sockets.size));
    this.#gathering ??= setTimeout(this.#endGathering, gatherMs).unref();

    const news = this.#commands
      .splice(0)
      .map((command) => ({ siteIds: [command.siteId], message: encode('command.changed', command) }));
    for (const [resource, waiting] of this.#invalidations) {
      if (waiting.length > MOST_INVALIDATIONS) {
        news.push({ siteIds: waiting.map(([, siteId]) => siteId), message: encode('invalidated', { resource }) });
      } else {
        for (const [each, siteId] of waiting) news.push({ siteIds: [siteId], message: encode('invalidated', each) });
      }
    }
    this.#invalidations.clear();
    this.#spread(news);
  }

  readonly #endGathering = (): void => {
    this.#gathering = rightOfWay.isTaken ? setTimeout(this.#endGathering, ASK_AGAIN_MS).unref() : undefined;
    if (!this.#gathering) this.flush();
  };

  #flushAlarms(): void {
    const alarms = this.#alarms.splice(0);
    this.#spread(alarms.map((alarm) => ({ siteIds: [alarm.siteId], message: encode('alarm.changed', alarm) })));
  }

  #spread(news: News[]): void {
    if (news.length === 0) return;
    let all: Message | undefined;
    for (const client of this.io.sockets.sockets.values()) {
      const { siteIds } = client.data.principal;
      if (siteIds === null) {
        this.outbound.send(client, (all ??= join(news.map(({ message }) => message))));
        continue;
      }
      const seen = new Set(siteIds);
      for (const each of news) if (each.siteIds.some((id) => seen.has(id))) this.outbound.send(client, each.message);
    }
  }
}
