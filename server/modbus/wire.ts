import { addressOf, type Link } from '@/lib/api/link';
import { GenDeckError } from '@/lib/errors';
import { MbapFramer } from '@/lib/modbus/mbap';
import { Connection } from './connection';
import { connectionClosed, hasCode } from './failures';
import { Queue } from './queue';
import { openTransport } from './transport';

/** A KCU-70 drops a connection that is idle for 22 s, perhaps without a word. Ours is replaced well before. */
const IDLE_LIMIT_MS = 15_000;

/**
 * Runs `read` on an open connection, and once more on a new one if the peer turns out to have closed the old.
 * So `read` must never write.
 */
export type Ask = <Result>(timeoutMs: number, read: (connection: Connection) => Promise<Result>) => Promise<Result>;

type Work<Result> = (ask: Ask) => Promise<Result>;

/** The one connection and the one queue that everything on a link shares. */
export class Wire {
  readonly #queue = new Queue();
  readonly #doubtfulUnits = new Queue();
  readonly #closing = new AbortController();
  #connection: Connection | null = null;
  #failedOpening: { atMs: number; error: unknown } | null = null;

  constructor(private readonly link: Link) {}

  /** Holds the wire for reads. Turns may pass between two of them. */
  async poll<Result>(work: Work<Result>, sinceMs = performance.now()): Promise<Result> {
    await this.#queue.enter();
    try {
      return await work(async (timeoutMs, read) => {
        if (this.#queue.hasTurns) await this.#queue.giveWay();
        return this.#ask(sinceMs, timeoutMs, read);
      });
    } finally {
      this.#queue.leave();
    }
  }

  /** As `poll`, for a unit that may not answer. These queue one at a time, so live units wait for one at most. */
  async pollDoubtful<Result>(work: Work<Result>): Promise<Result> {
    const sinceMs = performance.now();
    await this.#doubtfulUnits.enter();
    try {
      return await this.poll(work, sinceMs);
    } finally {
      this.#doubtfulUnits.leave();
    }
  }

  /** Holds the wire alone, ahead of every poll. */
  async turn<Result>(withinMs: number, work: Work<Result>, urgent = false): Promise<Result> {
    if (!(await this.#queue.enterAhead(withinMs, urgent))) {
      const message = `The link to ${addressOf(this.link)} stayed busy, so nothing was sent. Try again.`;
      throw new GenDeckError('expired', message, { status: 409 });
    }
    try {
      return await work((timeoutMs, read) => this.#ask(performance.now(), timeoutMs, read));
    } finally {
      this.#queue.leave();
    }
  }

  /** For good: whatever is in flight or waiting fails. */
  close(): void {
    this.#closing.abort();
    this.#connection?.close();
  }

  async #ask<Result>(sinceMs: number, timeoutMs: number, read: (connection: Connection) => Promise<Result>) {
    const connection = this.#connection;
    if (connection?.isOpen && performance.now() - connection.heardAtMs < IDLE_LIMIT_MS) {
      try {
        return await read(connection);
      } catch (error) {
        if (!hasCode(error, 'connection_closed')) throw error;
      }
    }
    return read(await this.#reopen(sinceMs, timeoutMs));
  }

  async #reopen(sinceMs: number, timeoutMs: number): Promise<Connection> {
    const address = addressOf(this.link);
    const { signal } = this.#closing;
    this.#connection?.close();
    if (signal.aborted) throw connectionClosed(address);
    // All who were waiting share a failure. Otherwise each unit behind a dead gateway would wait it out in turn.
    if (this.#failedOpening && this.#failedOpening.atMs > sinceMs) throw this.#failedOpening.error;
    try {
      this.#connection = new Connection(address, await openTransport(this.link, timeoutMs, signal), new MbapFramer());
    } catch (error) {
      this.#failedOpening = { atMs: performance.now(), error };
      throw error;
    }
    if (signal.aborted) this.#connection.close();
    return this.#connection;
  }
}
