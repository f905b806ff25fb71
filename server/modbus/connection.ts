import type { Duplex } from 'node:stream';
import type { Identity } from '@/lib/api/state';
import { messageOf } from '@/lib/errors';
import { ModbusException } from '@/lib/modbus/exceptions';
import { parseIdentity } from '@/lib/modbus/identity';
import type { Message } from '@/lib/modbus/message';
import type { Write } from '@/lib/profiles/types';
import type { ReadBlock } from '@/lib/readings/types';
import type { WriteResult } from '../worker/types';
import { type BlockData, identityRequest, readRequest, type Request, writeRequest } from './codec';
import { asError, connectionClosed, UnitSilent } from './failures';
import type { Line, Outlet, Target } from './line';

export type { Target };

/** After a peer restarts, its old connection looks open for minutes. Only units that fall silent on it tell. */
const SILENCES_BEFORE_CLOSING = 2;
const REPLY_TIME_DECAY = 0.98;

/** One open stream, with one request in flight at most. Once closed it stays closed, and it never writes twice. */
export class Connection {
  /** When it opened or last got a reply, by `performance.now()`. */
  heardAtMs = performance.now();
  /** About the slowest of the recent replies. Null before the first. */
  slowReplyMs: number | null = null;
  /** Cuts every timeout to this, until a reply comes. */
  hurryMs = Infinity;
  readonly #line: Line;
  readonly #unitsHeard = new Set<number>();
  #silences = 0;
  #framesSent = 0;
  #busy = false;
  /** Has the last word on the write in hand, since an RTU line first waits for silence. */
  #maySend: (() => boolean) | undefined;
  #closedBy: Error | null = null;

  constructor(
    readonly address: string,
    private readonly stream: Duplex,
    lineOn: (outlet: Outlet) => Line,
  ) {
    const send = (bytes: Uint8Array) => {
      if (this.#maySend?.() === false) return this.close(new Error('The write was called off at the last moment.'));
      this.#framesSent += 1;
      // A copy from Node's pool is far cheaper than the memory that it would set aside for a plain array.
      stream.write(Buffer.from(bytes));
    };
    this.#line = lineOn({ address, send, close: (reason) => this.close(reason) });
    stream.on('data', (chunk: Buffer) => this.#line.receive(chunk));
    for (const event of ['end', 'error', 'close']) stream.on(event, () => this.close());
  }

  get isOpen(): boolean {
    return this.#closedBy === null;
  }

  read(target: Target, block: ReadBlock): Promise<BlockData> {
    return this.#exchange(
      target,
      () => readRequest(target.unitId, block),
      (data) => data,
    );
  }

  /** Function 17. Null if the answer is not laid out as a KCU-70's. */
  identify(target: Target): Promise<Identity | null> {
    return this.#exchange(
      target,
      () => identityRequest(target.unitId),
      (_, reply) => parseIdentity(reply),
    );
  }

  async write(target: Target, write: Write, maySend?: () => boolean): Promise<WriteResult> {
    const sentBefore = this.#framesSent;
    try {
      this.#assertFree();
      this.#maySend = maySend;
      const encode = () => writeRequest(target.unitId, write);
      await this.#exchange(target, encode, () => null).finally(() => (this.#maySend = undefined));
      return { outcome: 'acknowledged' };
    } catch (error) {
      const message = messageOf(error);
      if (this.#framesSent === sentBefore) return { outcome: 'notSent', message };
      const refused = error instanceof ModbusException && !error.leavesDoubt;
      return refused ? { outcome: 'exception', exception: error.exception, message } : { outcome: 'noReply', message };
    }
  }

  close(reason?: Error): void {
    if (this.#closedBy) return;
    this.#closedBy = reason ?? connectionClosed(this.address);
    // Ending it politely waits for the peer, which may never answer.
    this.stream.destroy();
    this.#line.end(this.#closedBy);
  }

  #assertFree(): void {
    if (this.#closedBy) throw this.#closedBy;
    if (this.#busy) throw new Error('Another request is in flight on this connection.');
  }

  async #exchange<Result>(
    target: Target,
    encode: () => Request,
    take: (data: BlockData, reply: Message) => Result,
  ): Promise<Result> {
    this.#assertFree();
    const request = encode();
    const sentAtMs = performance.now();
    let reply: Message | null = null;
    let error: Error | null = null;
    this.#busy = true;
    try {
      reply = await this.#line.exchange(request.message, Math.min(target.timeoutMs, this.hurryMs));
      this.#noteReply(target, sentAtMs);
      return take(request.decode(reply), reply);
    } catch (thrown) {
      error = asError(thrown);
      if (error instanceof UnitSilent) this.#noteSilence(target);
      throw error;
    } finally {
      this.#busy = false;
      // Being refused or ignored is the answer to such a request, and no fault.
      const fault = target.mayIgnore && (reply || error instanceof UnitSilent) ? null : error;
      target.traffic?.record({
        sentAtMs,
        tookMs: performance.now() - sentAtMs,
        request: request.message,
        reply,
        error: fault,
      });
    }
  }

  #noteReply({ unitId }: Target, sentAtMs: number): void {
    this.heardAtMs = performance.now();
    this.slowReplyMs = Math.max(this.heardAtMs - sentAtMs, (this.slowReplyMs ?? 0) * REPLY_TIME_DECAY);
    this.hurryMs = Infinity;
    this.#unitsHeard.add(unitId);
    this.#silences = 0;
  }

  #noteSilence({ unitId, mayIgnore }: Target): void {
    if (!mayIgnore && this.#unitsHeard.has(unitId) && ++this.#silences >= SILENCES_BEFORE_CLOSING) this.close();
  }
}
