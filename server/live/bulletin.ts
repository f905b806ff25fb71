import type { Alarm } from '@/lib/api/alarms';
import type { Command } from '@/lib/api/control';
import type { Invalidation } from '@/lib/api/events';
import { audienceOf } from './audience';
import type { LiveServer } from './types';

/** News that follows other news this closely waits, and goes out with all that comes meanwhile. */
const GATHER_MS = 200;
/** Past this many at once, clients are told to fetch the whole resource again. */
const MOST_INVALIDATIONS = 20;

/** Sends what goes to everyone who sees a site. That can be hundreds of clients, so a flood is gathered. */
export class Bulletin {
  readonly #commands: Command[] = [];
  readonly #invalidations = new Map<string, [invalidation: Invalidation, siteId: string][]>();
  #gathering: NodeJS.Timeout | undefined;

  constructor(private readonly io: LiveServer) {}

  /** It never waits. */
  alarm(alarm: Alarm): void {
    this.#whoSees(alarm.siteId)?.emit('alarm.changed', alarm);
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
    if (this.#commands.length + this.#invalidations.size === 0) return;
    this.#gathering ??= setTimeout(() => {
      this.#gathering = undefined;
      this.flush();
    }, GATHER_MS).unref();

    for (const command of this.#commands.splice(0)) this.#whoSees(command.siteId)?.emit('command.changed', command);
    for (const [resource, waiting] of this.#invalidations) {
      if (waiting.length > MOST_INVALIDATIONS) {
        const siteIds = [...new Set(waiting.map(([, siteId]) => siteId))];
        audienceOf(this.io, this.io.sockets.sockets.values(), siteIds)?.emit('invalidated', { resource });
      } else {
        for (const [invalidation, siteId] of waiting) this.#whoSees(siteId)?.emit('invalidated', invalidation);
      }
    }
    this.#invalidations.clear();
  }

  #whoSees(siteId: string) {
    return audienceOf(this.io, this.io.sockets.sockets.values(), [siteId]);
  }
}
