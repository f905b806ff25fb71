import type { Spool } from './spool';

/** A function stands for an item that is made only when it is written or spooled, from how things then stand. */
export type Pending<Item> = Item | (() => Item);

interface Batch<Item> {
  items: Item[];
  bytes: number;
  sinceMs: number;
}

/** What waits for the database, oldest first: the spool, then one batch in memory, then items in no batch yet. */
export class Backlog<Item> {
  /** Of what is in memory. */
  bytes = 0;
  private batch: Batch<Item> | undefined;
  private readonly loose: Pending<Item>[] = [];
  private looseSinceMs = 0;

  constructor(
    private readonly maxBatch: number,
    private readonly bytesOf: (item: Pending<Item>) => number,
    private readonly spool: Spool<Item> | undefined,
  ) {}

  get inMemory(): number {
    return (this.batch?.items.length ?? 0) + this.loose.length;
  }

  get spooledBytes(): number {
    return this.spool?.bytes ?? 0;
  }

  get isSpooled(): boolean {
    return this.spool?.isEmpty === false;
  }

  get isEmpty(): boolean {
    return this.inMemory === 0 && !this.isSpooled;
  }

  /** How long the oldest item in memory has waited. */
  get ageMs(): number {
    return this.inMemory === 0 ? 0 : performance.now() - (this.batch?.sinceMs ?? this.looseSinceMs);
  }

  add(item: Pending<Item>): void {
    if (this.loose.length === 0) this.looseSinceMs = performance.now();
    this.loose.push(item);
    this.bytes += this.bytesOf(item);
  }

  /** The oldest items, and what to call once they are stored. They may be spooled meanwhile. */
  next(): { items: Item[]; done: () => void } {
    const spooled = this.isSpooled ? this.spool?.peek(this.maxBatch) : undefined;
    if (spooled) return { items: spooled.flat(), done: () => spooled.length > 0 && this.spool?.remove(spooled.length) };
    const batch = this.firstBatch();
    return { items: batch.items, done: () => (this.batch === batch ? this.dropFirst() : this.spool?.remove(1)) };
  }

  /** Moves what is in memory to the spool, as far as that takes it. */
  spill(): void {
    while (this.inMemory > 0 && this.spool?.append(this.firstBatch().items)) this.dropFirst();
  }

  /** Everything that is in memory. */
  remains(): Item[] {
    return [...(this.batch?.items ?? []), ...this.loose.map(made)];
  }

  private firstBatch(): Batch<Item> {
    if (this.batch) return this.batch;
    const pending = this.loose.splice(0, this.maxBatch);
    const bytes = pending.reduce((sum, item) => sum + this.bytesOf(item), 0);
    return (this.batch = { items: pending.map(made), bytes, sinceMs: this.looseSinceMs });
  }

  private dropFirst(): void {
    this.bytes -= this.batch?.bytes ?? 0;
    this.batch = undefined;
  }
}

export const made = <Item>(item: Pending<Item>) => (typeof item === 'function' ? (item as () => Item)() : item);
