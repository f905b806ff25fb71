import { addressOf, type Link } from '@/lib/api/link';
import { GenDeckError } from '@/lib/errors';
import { Connection } from './connection';
import { connectionClosed, hasCode } from './failures';
import type { Outlet } from './line';
import { Queue } from './queue';
import type { RtuLedger } from './rtu-ledger';
import { RtuLine } from './rtu-line';
import { TcpLine } from './tcp-line';
import { openTransport } from './transport';

/** A KCU-70 drops a connection that is idle for 22 s, perhaps without a word. Ours is replaced well before. */
const IDLE_LIMIT_MS = 15_000;
/** What one try of every silent unit may take together, so that each has its try within 15 s and live ones have the rest. */
const SILENT_UNITS_SHARE_MS = 4500;
const SHORTEST_TRY_MS = 150;
const SILENT_UNIT_MEMORY_MS = 60_000;
/** A unit may be slower than its neighbours, so about two tries of each round get the whole timeout, in rotation. */
const PATIENT_TRIES_A_ROUND = 2;

/** A unit that has not answered yet, or not lately. */
interface Doubt {
  unitId: number;
  misses: number;
  offline: boolean;
}

/**
 * Runs `read` on an open connection, and once more on a new one if the peer turns out to have closed the old.
 * So `read` must never write.
 */
export type Ask = <Result>(timeoutMs: number, read: (connection: Connection) => Promise<Result>) => Promise<Result>;

type Work<Result> = (ask: Ask) => Promise<Result>;

/** The one connection and the one queue that everything on a link shares. */
export class Wire {
  /** How many connections it has opened. */
  openings = 0;
  readonly #queue = new Queue();
  readonly #doubtfulUnits = new Queue();
  readonly #closing = new AbortController();
  readonly #ledgers = new Map<number, RtuLedger>();
  /** When each doubtful unit last asked for a try. */
  readonly #triedAtMs = new Map<number, number>();
  #connection: Connection | null = null;
  #failedOpening: { atMs: number; error: unknown } | null = null;

  /** `link` may be replaced by another spelling of the same. */
  constructor(public link: Link) {}

  get isConnected(): boolean {
    if (!this.#connection?.isOpen) return false;
    return this.link.type === 'serial' || performance.now() - this.#connection.heardAtMs < IDLE_LIMIT_MS;
  }

  /** Holds the wire for reads. Turns may pass between two of them. */
  async poll<Result>(work: Work<Result>, sinceMs = performance.now(), first = false): Promise<Result> {
    await this.#queue.enter(first);
    try {
      return await work((timeoutMs, read) =>
        this.#queue.hasTurns
          ? this.#queue.giveWay().then(() => this.#ask(sinceMs, timeoutMs, read))
          : this.#ask(sinceMs, timeoutMs, read),
      );
    } finally {
      this.#queue.leave();
    }
  }

  /**
   * As `poll`, for a unit that may not answer. These queue one at a time, so a live unit is served between any two.
   * With `doubt`, the wait for its first reply is cut short when many units are silent.
   */
  async pollDoubtful<Result>(work: Work<Result>, doubt?: Doubt): Promise<Result> {
    const sinceMs = performance.now();
    if (doubt) this.#triedAtMs.set(doubt.unitId, sinceMs);
    await this.#doubtfulUnits.enter();
    try {
      return await this.poll((ask) => work(doubt ? this.#hurried(ask, doubt) : ask), sinceMs, doubt?.offline);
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

  #hurried(ask: Ask, { unitId, misses, offline }: Doubt): Ask {
    let answered = false;
    return (timeoutMs, read) =>
      ask(timeoutMs, async (connection) => {
        const { slowReplyMs, heardAtMs } = connection;
        const inRotation = (misses + unitId) % Math.ceil(this.#triedAtMs.size / PATIENT_TRIES_A_ROUND) === 0;
        const patient = answered || inRotation || (slowReplyMs === null && !offline);
        if (!patient) connection.hurryMs = Math.ceil(Math.max(this.#shareMs(), 2 * (slowReplyMs ?? 0)));
        try {
          return await read(connection);
        } finally {
          connection.hurryMs = Infinity;
          answered ||= connection.heardAtMs > heardAtMs;
          if (answered) this.#triedAtMs.delete(unitId);
        }
      });
  }

  #shareMs(): number {
    const forgetBeforeMs = performance.now() - SILENT_UNIT_MEMORY_MS;
    for (const [unitId, atMs] of this.#triedAtMs) if (atMs < forgetBeforeMs) this.#triedAtMs.delete(unitId);
    const silent = this.#triedAtMs.size;
    return silent > 1 ? Math.max(SHORTEST_TRY_MS, SILENT_UNITS_SHARE_MS / silent) : Infinity;
  }

  async #ask<Result>(sinceMs: number, timeoutMs: number, read: (connection: Connection) => Promise<Result>) {
    const connection = this.#connection;
    if (connection && this.isConnected) {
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
    const lineOn = (outlet: Outlet) =>
      this.link.type === 'tcp' ? new TcpLine(outlet) : new RtuLine(outlet, this.link, this.#ledgers);
    try {
      this.#connection = new Connection(address, await openTransport(this.link, timeoutMs, signal), lineOn);
    } catch (error) {
      this.#failedOpening = { atMs: performance.now(), error };
      throw error;
    }
    this.openings += 1;
    if (signal.aborted) this.#connection.close();
    return this.#connection;
  }
}
