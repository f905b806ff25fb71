import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../../context';
import type { Takeovers } from './claims';

/** Time for a new owner to poll, and to store what it found. */
const SETTLE_MS = 3000;

/** What the storing of one kind of record from a former lease's spool is given. */
export interface Salvage<Item> {
  context: Context;
  takeovers: Takeovers;
  /** Reads the whole spool, and leaves it as it is. */
  items: Iterable<Item>;
  /** Logs what the new owner's records leave no room for. */
  setAside: (items: unknown[]) => void;
}

/** Gives the function that writes each batch. Like that, it must be harmless to repeat. */
export type Kind<Item> = (salvage: Salvage<Item>) => Promise<(batch: Item[]) => Promise<void>>;

export async function letSettle({ now }: Context, takenAt: number): Promise<void> {
  if (Math.abs(now() - takenAt) < SETTLE_MS) await sleep(takenAt + SETTLE_MS - now());
}

export function invalidate({ events }: Context, resource: string, about: { siteId: string }[]): void {
  for (const siteId of new Set(about.map((each) => each.siteId))) events.emit('invalidated', { resource }, siteId);
}
