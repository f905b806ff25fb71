import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { GenDeckError, messageOf } from '@/lib/errors';
import { isDatabaseDown } from '../http/database-errors';
import { arePollsBehind } from '../pacing';
import type { QueueStatus, Storage } from '../storage-health';
import { pause } from '../tasks/pause';
import { Backlog, made, type Pending } from './backlog';
import { Prisma } from './generated/client';
import { Spool } from './spool';

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 2000;
const STOP_WITHIN_MS = 5000;
/** A write can hang on a lock or a disk, or be refused again and again, while the database still answers. */
const STUCK_AFTER_MS = 15_000;
const REPLAY_TRIES = 8;
/** What is not stored this long after it has gathered goes to the spool. */
const SPOOL_AFTER_MS = 500;
const SPOOL_AGAIN_MS = 250;

const MB = 2 ** 20;
const RECORD_SPOOL = { maxBytes: 256 * MB };
const READING_SPOOL = { maxBytes: 1024 * MB, leaveFreeBytes: 256 * MB };
/** The last resort, with no database and no spool: further records go to the log. */
const MOST_RECORDS_IN_MEMORY = 100_000;

interface Options<Item> {
  /** What the log calls the items. It names their spool files too, so it is permanent. */
  name: string;
  log: Logger;
  /** Watches the queue, and has the spool's folder. */
  storage?: Pick<Storage, 'spoolDir' | 'enrol'>;
  /** How long items gather before they are written. */
  gatherMs: number;
  /** The same while polls are behind: fewer and larger writes leave them more time. */
  gatherWhenBehindMs?: number;
  maxBatch: number;
  /** For readings, which give way: while this much waits in memory, further items are turned away. */
  capacity?: { bytes: number; bytesOf: (item: Item) => number };
  /**
   * Harmless to repeat, also from some batches back: a crash can come before we note a commit. A long write
   * calls `onProgress` after each part, or it would count as stuck.
   */
  write: (batch: Item[], onProgress: () => void) => Promise<void>;
  /** Told of items that will never be written. */
  abandon: (items: Item[], cause: unknown) => void;
}

const fileNameOf = (name: string) => name.replaceAll(' ', '-');

/** All that the queue of this name has left in a folder, oldest first. It stays there. */
export const readSpool = <Item>(folder: string, name: string, log: Logger) =>
  new Spool<Item>(folder, fileNameOf(name), RECORD_SPOOL, log).readAll();

/** Whether the data is at fault (SQLSTATE classes 22 and 23), so that waiting would not help. */
export function isBadData(error: unknown): boolean {
  if (error instanceof Prisma.PrismaClientValidationError) return true;
  if (!(error instanceof Prisma.PrismaClientKnownRequestError)) return false;
  const driverError = error.meta?.driverAdapterError as { cause?: { originalCode?: string } } | undefined;
  return /^2[23]/.test(driverError?.cause?.originalCode ?? '');
}

/** Writes items, which must be plain data, in order and in batches. While the database is away they wait on disk. */
export class WriteQueue<Item> {
  private readonly backlog: Backlog<Item>;
  private hurry = new AbortController();
  private running: Promise<void> | undefined;
  private spilling: NodeJS.Timeout | undefined;
  private turnedAway = 0;
  private lost = 0;
  private progressedAtMs = -Infinity;
  private isFailing = false;
  private writingSinceMs = Infinity;
  private gaveUp = false;
  private onFailure: ((error: unknown, failures: number) => void) | undefined;

  /** It starts on what an earlier run left in the spool. */
  constructor(private readonly options: Options<Item>) {
    const { name, log, storage, capacity, maxBatch } = options;
    const limits = capacity ? READING_SPOOL : RECORD_SPOOL;
    const spool = storage?.spoolDir ? new Spool<Item>(storage.spoolDir, fileNameOf(name), limits, log) : undefined;
    this.backlog = new Backlog(maxBatch, (item) => capacity?.bytesOf(item as Item) ?? 0, spool);
    storage?.enrol(this);
    if (this.backlog.isEmpty) return;
    log.info({ bytes: this.backlog.spooledBytes }, `Storing the ${name} that waited in the spool`);
    this.running = this.run();
  }

  status(): QueueStatus {
    const { options, backlog, lost } = this;
    const isFailing = this.isFailing || performance.now() - this.writingSinceMs > STUCK_AFTER_MS;
    return { name: options.name, waiting: backlog.inMemory, spooledBytes: backlog.spooledBytes, lost, isFailing };
  }

  /** Settles when the spool is in the database. State that is loaded before then would be out of date. */
  async replay(): Promise<void> {
    const stuck = new Promise((_, reject) => {
      this.onFailure = (cause, failures) => {
        if (failures < REPLAY_TRIES) return;
        this.gaveUp = true;
        const message = `The ${this.options.name} in the spool cannot be stored, and are kept: ${messageOf(cause)}`;
        reject(new GenDeckError('spool_not_stored', message, { cause }));
      };
    });
    await Promise.race([this.drain(), stuck]);
    this.onFailure = undefined;
  }

  /** False while the buffer is full, which counts as one item lost. */
  admits(): boolean {
    const { capacity, log, name } = this.options;
    if (capacity ? this.backlog.bytes < capacity.bytes : this.backlog.inMemory < MOST_RECORDS_IN_MEMORY) return true;
    this.lost++;
    if (this.turnedAway++ === 0) log.error(`The buffer of ${name} is full: new ones are lost until it drains`);
    return false;
  }

  /** False if the item was turned away. Only a queue with no `capacity` takes a function. */
  push(item: Pending<Item>): boolean {
    if (!this.admits()) {
      if (!this.options.capacity) this.options.abandon([made(item)], new Error('There is no room left for them'));
      return false;
    }
    this.backlog.add(item);
    this.running ??= this.run();
    return true;
  }

  /** Writes without gathering until nothing waits, however long the database takes. */
  async drain(): Promise<void> {
    this.hurry.abort();
    await this.running;
    this.hurry = new AbortController();
  }

  /** Writes what waits, or spools it. The database gets a few seconds if it is getting on, or if the spool is full. */
  async stop(): Promise<void> {
    const stoppedAtMs = performance.now();
    const drained = this.drain();
    const waitFor = (ms: number) => Promise.race([drained, sleep(ms, undefined, { ref: false })]);
    await waitFor(SPOOL_AFTER_MS);
    this.backlog.spill();
    if (this.progressedAtMs >= stoppedAtMs || this.backlog.inMemory > 0) await waitFor(STOP_WITHIN_MS - SPOOL_AFTER_MS);
    this.gaveUp = true;
    const { log, name, storage } = this.options;
    if (this.backlog.isSpooled)
      log.warn({ folder: storage?.spoolDir }, `Some ${name} stay in the spool until the next start`);
    if (this.backlog.inMemory > 0)
      this.options.abandon(this.backlog.remains(), new Error('Stopped before the database took them'));
  }

  private get gatherMs(): number {
    const { gatherMs, gatherWhenBehindMs = gatherMs } = this.options;
    return arePollsBehind() ? gatherWhenBehindMs : gatherMs;
  }

  private async run(): Promise<void> {
    const { backlog } = this;
    const { log, name } = this.options;
    this.spillWhenDue();
    // Whoever pushed, or made the queue, finishes first.
    await Promise.resolve();
    while (!backlog.isEmpty && !this.gaveUp) {
      const waitMs = backlog.isSpooled ? 0 : this.gatherMs - backlog.ageMs;
      if (waitMs > 0) await pause(waitMs, this.hurry.signal);
      await this.writeNext();
      if (this.turnedAway > 0) log.error({ lost: this.turnedAway }, `Some ${name} were lost to a full buffer`);
      this.turnedAway = 0;
    }
    clearTimeout(this.spilling);
    this.running = undefined;
  }

  /** On the dot, since a kill takes whatever is still in memory. */
  private spillWhenDue(): void {
    const leftMs = () => this.gatherMs + SPOOL_AFTER_MS - this.backlog.ageMs;
    if (!this.gaveUp && leftMs() <= 0) this.backlog.spill();
    const waitMs = leftMs();
    this.spilling = setTimeout(() => this.spillWhenDue(), waitMs > 0 ? waitMs : SPOOL_AGAIN_MS).unref();
  }

  private async writeNext(): Promise<void> {
    const { items, done } = this.backlog.next();
    if (items.length > 0) await this.writeAroundBadItems(items);
    this.writingSinceMs = Infinity;
    this.progressedAtMs = performance.now();
    if (!this.gaveUp) done();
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
    if (refusal === null) return;
    this.lost++;
    this.options.abandon(batch, refusal);
  }

  /** Tries until the database takes the batch (null) or refuses its data (the error). */
  private async deliver(batch: Item[]): Promise<unknown> {
    const { write, log, name } = this.options;
    this.writingSinceMs = performance.now();
    for (let failures = 0; !this.gaveUp; failures++) {
      try {
        await write(batch, () => {
          // A second try repeats parts, which is no progress.
          if (failures === 0) this.writingSinceMs = this.progressedAtMs = performance.now();
        });
        if (failures > 0) log.info(`Storing ${name} again`);
        this.isFailing = false;
        break;
      } catch (error) {
        // The stop has closed the database under it, and has said what became of the batch.
        if (this.gaveUp) break;
        // One failure may be no more than a connection that had died.
        this.isFailing = failures > 0 && isDatabaseDown(error);
        if (isBadData(error)) return error;
        if (failures === 0) log.error({ err: error }, `Cannot store ${name}: keeping them and trying again`);
        this.onFailure?.(error, failures + 1);
        await sleep(Math.min(FIRST_RETRY_MS * 2 ** failures, LAST_RETRY_MS));
      }
    }
    return null;
  }
}
