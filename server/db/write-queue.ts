import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { Prisma } from './generated/client';

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 2000;
const STOP_WITHIN_MS = 5000;

interface Options<Item> {
  /** What the log calls the items. */
  name: string;
  log: Logger;
  /** How long items gather before they are written. */
  gatherMs: number;
  maxBatch: number;
  /** While this much waits, further items are turned away. */
  capacity?: { bytes: number; bytesOf: (item: Item) => number };
  /** All or nothing, and harmless to repeat: a commit can succeed and its answer be lost. */
  write: (batch: Item[]) => Promise<void>;
  /** Told of items that will never be written. */
  abandon: (items: Item[], cause: unknown) => void;
}

/** Whether the data is at fault (SQLSTATE classes 22 and 23), so that waiting would not help. */
function isBadData(error: unknown): boolean {
  if (error instanceof Prisma.PrismaClientValidationError) return true;
  if (!(error instanceof Prisma.PrismaClientKnownRequestError)) return false;
  const driverError = error.meta?.driverAdapterError as { cause?: { originalCode?: string } } | undefined;
  return /^2[23]/.test(driverError?.cause?.originalCode ?? '');
}

/** Writes items in order and in batches, and keeps them for as long as the database is away. */
export class WriteQueue<Item> {
  private readonly items: Item[] = [];
  private hurry = new AbortController();
  private running: Promise<void> | undefined;
  private bytes = 0;
  private turnedAway = 0;
  private gaveUp = false;

  constructor(private readonly options: Options<Item>) {}

  /** False while the buffer is full, which counts as one item lost. */
  admits(): boolean {
    const { capacity, log, name } = this.options;
    if (!capacity || this.bytes < capacity.bytes) return true;
    if (this.turnedAway++ === 0) log.error(`The buffer of ${name} is full: new ones are lost until it drains`);
    return false;
  }

  /** False if the item was turned away. */
  push(item: Item): boolean {
    if (!this.admits()) return false;
    this.bytes += this.options.capacity?.bytesOf(item) ?? 0;
    this.items.push(item);
    this.running ??= this.run();
    return true;
  }

  /** Writes without gathering until nothing waits, however long the database takes. */
  async drain(): Promise<void> {
    this.hurry.abort();
    await this.running;
    this.hurry = new AbortController();
  }

  /** Writes what waits, giving a database that is away a few seconds to return. */
  async stop(): Promise<void> {
    await Promise.race([this.drain(), sleep(STOP_WITHIN_MS, undefined, { ref: false })]);
    this.gaveUp = true;
    if (this.items.length > 0)
      this.options.abandon([...this.items], new Error('Stopped before the database took them'));
  }

  private async run(): Promise<void> {
    const { gatherMs, log, name } = this.options;
    while (this.items.length > 0 && !this.gaveUp) {
      await sleep(gatherMs, undefined, { signal: this.hurry.signal }).catch(() => undefined);
      await this.writeFirst(this.items.length);
      if (this.turnedAway > 0) log.error({ lost: this.turnedAway }, `Some ${name} were lost to a full buffer`);
      this.turnedAway = 0;
    }
    this.running = undefined;
  }

  private async writeFirst(count: number): Promise<void> {
    for (let left = count; left > 0 && !this.gaveUp; left -= this.options.maxBatch) {
      const batch = this.items.slice(0, Math.min(left, this.options.maxBatch));
      await this.writeAroundBadItems(batch);
      this.items.splice(0, batch.length);
      for (const item of batch) this.bytes -= this.options.capacity?.bytesOf(item) ?? 0;
    }
  }

  /** Halves a refused batch until the item at fault stands alone. That one too gets a second try. */
  private async writeAroundBadItems(batch: Item[]): Promise<void> {
    if ((await this.deliver(batch)) === null) return;
    if (batch.length > 1) {
      const half = batch.length >> 1;
      await this.writeAroundBadItems(batch.slice(0, half));
      await this.writeAroundBadItems(batch.slice(half));
      return;
    }
    const refusal = await this.deliver(batch);
    if (refusal !== null) this.options.abandon(batch, refusal);
  }

  /** Tries until the database takes the batch (null) or refuses its data (the error). */
  private async deliver(batch: Item[]): Promise<unknown> {
    const { write, log, name } = this.options;
    for (let failures = 0; !this.gaveUp; failures++) {
      try {
        await write(batch);
        if (failures > 0) log.info(`Storing ${name} again`);
        break;
      } catch (error) {
        if (isBadData(error)) return error;
        if (failures === 0) log.error({ err: error }, `Cannot store ${name}: keeping them and trying again`);
        await sleep(Math.min(FIRST_RETRY_MS * 2 ** failures, LAST_RETRY_MS));
      }
    }
    return null;
  }
}
