import type { Duplex } from 'node:stream';
import type { Identity } from '@/lib/api/state';
import { messageOf } from '@/lib/errors';
import { ModbusException } from '@/lib/modbus/exceptions';
import type { Framer } from '@/lib/modbus/framer';
import { parseIdentity } from '@/lib/modbus/identity';
import { type Message, mismatchOf } from '@/lib/modbus/message';
import type { Write } from '@/lib/profiles/types';
import type { ReadBlock } from '@/lib/readings/types';
import type { WriteResult } from '../worker/types';
import { type BlockData, Codec } from './codec';
import { badReply, connectionClosed, notModbus, UnitSilent } from './failures';

/** After a peer restarts, its old connection looks open for minutes. Only units that fall silent on it tell. */
const SILENCES_BEFORE_CLOSING = 2;

export interface Target {
  unitId: number;
  timeoutMs: number;
  /** The unit may well ignore this request, so silence says nothing about the connection. */
  mayIgnore?: boolean;
}

interface InFlight {
  request: Message;
  deadline: NodeJS.Timeout;
  resolve: (reply: Message) => void;
  reject: (error: Error) => void;
}

/** One open stream, with one request in flight at most. Once closed it stays closed, and it never sends twice. */
export class Connection {
  /** When it opened or last got a reply, by `performance.now()`. */
  heardAtMs = performance.now();
  readonly #codec = new Codec();
  readonly #unitsHeard = new Set<number>();
  #silences = 0;
  #inFlight: InFlight | null = null;
  #closedBy: Error | null = null;

  constructor(
    readonly address: string,
    private readonly stream: Duplex,
    private readonly framer: Framer,
  ) {
    stream.on('data', (chunk: Buffer) => this.#receive(chunk));
    for (const event of ['end', 'error', 'close']) stream.on(event, () => this.close());
  }

  get isOpen(): boolean {
    return this.#closedBy === null;
  }

  async read(target: Target, block: ReadBlock): Promise<BlockData> {
    this.#assertFree();
    return this.#codec.decode(await this.#exchange(target, this.#codec.read(target.unitId, block)));
  }

  /** Function 17. Null if the answer is not laid out as a KCU-70's. */
  async identify(target: Target): Promise<Identity | null> {
    this.#assertFree();
    const reply = await this.#exchange(target, this.#codec.identify(target.unitId));
    this.#codec.decode(reply);
    return parseIdentity(reply);
  }

  async write(target: Target, write: Write): Promise<WriteResult> {
    let request: Message;
    try {
      this.#assertFree();
      request = this.#codec.write(target.unitId, write);
    } catch (error) {
      return { outcome: 'notSent', message: messageOf(error) };
    }
    try {
      this.#codec.decode(await this.#exchange(target, request));
      return { outcome: 'acknowledged' };
    } catch (error) {
      const message = messageOf(error);
      const refused = error instanceof ModbusException && !error.leavesDoubt;
      return refused ? { outcome: 'exception', exception: error.exception, message } : { outcome: 'noReply', message };
    }
  }

  close(reason?: Error): void {
    if (this.#closedBy) return;
    this.#closedBy = reason ?? connectionClosed(this.address);
    // Ending it politely waits for the peer, which may never answer.
    this.stream.destroy();
    this.#land()?.reject(this.#closedBy);
  }

  #assertFree(): void {
    if (this.#closedBy) throw this.#closedBy;
    if (this.#inFlight) throw new Error('Another request is in flight on this connection.');
  }

  #exchange(target: Target, request: Message): Promise<Message> {
    return new Promise((resolve, reject) => {
      // Timers run before sockets are read: after a stall of this process, the reply may be waiting already.
      const deadline = setTimeout(() => {
        setImmediate(() => this.#inFlight?.request === request && this.#giveUp(target));
      }, target.timeoutMs);
      this.#inFlight = { request, deadline, resolve, reject };
      this.stream.write(this.framer.wrap(request));
    });
  }

  #receive(chunk: Buffer): void {
    let reply: Message | null;
    try {
      reply = this.framer.push(chunk);
    } catch (error) {
      const describe = this.#unitsHeard.size > 0 ? badReply : notModbus;
      return this.close(describe(this.address, messageOf(error)));
    }
    if (!reply || !this.#inFlight) return;
    const mismatch = mismatchOf(this.#inFlight.request, reply);
    if (mismatch) return this.close(badReply(this.address, mismatch));
    this.heardAtMs = performance.now();
    this.#unitsHeard.add(reply[0] ?? 0);
    this.#silences = 0;
    this.#land()?.resolve(reply);
  }

  #giveUp({ unitId, timeoutMs, mayIgnore }: Target): void {
    if (!this.framer.abandon()) return this.close(badReply(this.address, 'it broke off'));
    this.#land()?.reject(new UnitSilent(this.address, unitId, timeoutMs));
    if (!mayIgnore && this.#unitsHeard.has(unitId) && ++this.#silences >= SILENCES_BEFORE_CLOSING) this.close();
  }

  #land(): InFlight | null {
    const inFlight = this.#inFlight;
    this.#inFlight = null;
    clearTimeout(inFlight?.deadline);
    return inFlight;
  }
}
