import { rmSync } from 'node:fs';
import type { Context } from '../../context';
import type { Prisma } from '../../db/generated/client';
import { isBadData, readSpool, WriteQueue } from '../../db/write-queue';
import { type Routine, startRoutine } from '../../tasks/routine';
import { lockLayout } from '../layout';
import { alarms } from './alarms';
import { type Takeovers, takeoversFrom } from './claims';
import { type FormerSpool, LOCK_LIMITS, namesIn, waitingIn } from './folders';
import type { Kind } from './kind';
import { events, settings } from './logs';
import { endReadings, readingsWriter } from './readings';
import { runs } from './runs';

const RECORDS_A_BATCH = 250;
const READINGS_A_BATCH = 5000;
const RETRY_EVERY_MS = 10_000;

interface FormerLease extends FormerSpool {
  takeovers: Takeovers;
  /** The transaction that keeps `takeovers` true. */
  lock: Prisma.TransactionClient;
}

/** Stores what earlier leases, or a process without a role, left in their spools. See docs/scaling.md. */
export class Leftovers {
  #catchingUp: Routine | undefined;
  #queue: Pick<WriteQueue<unknown>, 'stop'> | undefined;
  #isStopped = false;

  constructor(
    private readonly context: Context,
    /** Those whose readings are not all stored yet, oldest first. */
    private readonly spools: FormerSpool[],
  ) {}

  /** Settles when all but the readings are stored, which must be before this process takes up any device. */
  async store(): Promise<void> {
    const { db, log } = this.context;
    for (const spool of this.spools) {
      if (waitingIn(spool.folder).every((name) => name.startsWith('readings'))) continue;
      // So that nobody takes up a device of which only half is stored.
      await db.$transaction(async (tx) => {
        await lockLayout(tx);
        const lease = { ...spool, takeovers: await takeoversFrom(tx, spool.token), lock: tx };
        await this.#storeRecords(lease, 'alarms', alarms);
        await this.#storeRecords(lease, 'events', events);
        await this.#storeRecords(lease, 'outages and runs', runs);
        await this.#storeRecords(lease, 'settings snapshots', settings);
      }, LOCK_LIMITS);
    }
    const complaint = 'Cannot finish the readings of an earlier lease yet';
    this.#catchingUp = startRoutine(RETRY_EVERY_MS, log, complaint, () => this.#storeReadings());
    void this.#catchingUp.run();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    void this.#catchingUp?.stop();
    await this.#queue?.stop();
  }

  #startQueue<Item>(
    { token, folder }: FormerSpool,
    name: string,
    maxBatch: number,
    write: (batch: Item[]) => Promise<void>,
  ) {
    const { log, storage } = this.context;
    return new WriteQueue<Item>({
      ...{ name, log, maxBatch, write, gatherMs: 0 },
      storage: { spoolDir: folder, enrol: (queue) => storage?.enrol(queue) },
      abandon: (items, err) => log.error({ err, token, items }, `These ${name} were not stored`),
    });
  }

  async #storeRecords<Item>(lease: FormerLease, name: string, kind: Kind<Item>): Promise<void> {
    const { token, folder, takeovers, lock } = lease;
    const { context } = this;
    const { log } = context;
    const read = () => readSpool<Item>(folder, name, log);
    function setAside(items: unknown[]) {
      if (items.length > 0) log.warn({ token, items }, `These ${name} were not stored: the next owner’s record stands`);
    }
    const write = await kind({ context, takeovers, items: read(), setAside }).catch((error: unknown) => {
      if (!isBadData(error)) throw error;
      // The queue then logs each item, where trying again would keep this worker from ever starting.
      return () => Promise.reject(error as Error);
    });
    await this.#startQueue(lease, name, RECORDS_A_BATCH, async (batch: Item[]) => {
      // It fails if the lock was lost with its connection, after which `takeovers` may be out of date.
      await lock.$executeRaw`SELECT`;
      await write(batch);
    }).replay();
  }

  async #storeReadings(): Promise<void> {
    for (const spool of [...this.spools]) {
      const { token, folder } = spool;
      const queue = this.#startQueue(spool, 'readings', READINGS_A_BATCH, readingsWriter(this.context, token));
      this.#queue = queue;
      await queue.drain();
      if (this.#isStopped) return;
      await endReadings(this.context, token);
      this.spools.shift();
      // A former process that was only paused may have added to it since.
      if (!namesIn(folder).some((name) => /\.(unreadable|spool)$/.test(name))) rmSync(folder, { recursive: true });
      if (this.#isStopped) return;
    }
  }
}
