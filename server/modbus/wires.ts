import { addressOf, type Link } from '@/lib/api/link';
import { Wire } from './wire';

export interface Lease {
  wire: Wire;
  /** Call it once. */
  release(): void;
}

/** Equal for two links that are the same wire. */
export const wireKeyOf = (link: Link) => `${link.type}://${addressOf(link).toLowerCase()}`;

/** Hands out one wire a link, and closes it when its last user has gone. */
export class Wires {
  readonly #inUse = new Map<string, { wire: Wire; users: number }>();
  #closed = false;

  lease(link: Link): Lease {
    const key = wireKeyOf(link);
    const entry = this.#inUse.get(key) ?? { wire: new Wire(link), users: 0 };
    this.#inUse.set(key, entry);
    entry.users += 1;
    if (this.#closed) entry.wire.close();
    return {
      wire: entry.wire,
      release: () => {
        if (--entry.users > 0) return;
        this.#inUse.delete(key);
        entry.wire.close();
      },
    };
  }

  close(): void {
    this.#closed = true;
    for (const { wire } of this.#inUse.values()) wire.close();
  }
}
