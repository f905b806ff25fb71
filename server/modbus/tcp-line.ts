import { messageOf } from '@/lib/errors';
import { MbapFramer } from '@/lib/modbus/mbap';
import { type Message, mismatchOf } from '@/lib/modbus/message';
import { badReply, notModbus, UnitSilent } from './failures';
import type { Line, Outlet } from './line';

interface InFlight {
  request: Message;
  timeoutMs: number;
  resolve: (reply: Message) => void;
  reject: (error: Error) => void;
}

/** Modbus TCP: transaction ids tell replies apart, and anything out of step closes the connection. */
export class TcpLine implements Line {
  readonly #framer = new MbapFramer();
  #inFlight: InFlight | null = null;
  /** It is set again for each request, which is cheaper than a new one. */
  #deadline: { timer: NodeJS.Timeout; afterMs: number } | null = null;
  #everAnswered = false;

  constructor(private readonly outlet: Outlet) {}

  exchange(request: Message, timeoutMs: number): Promise<Message> {
    return new Promise((resolve, reject) => {
      this.#setDeadline(timeoutMs);
      this.#inFlight = { request, timeoutMs, resolve, reject };
      this.outlet.send(this.#framer.wrap(request));
    });
  }

  receive(chunk: Uint8Array): void {
    const { outlet } = this;
    let reply: Message | null;
    try {
      reply = this.#framer.push(chunk);
    } catch (error) {
      const describe = this.#everAnswered ? badReply : notModbus;
      return outlet.close(describe(outlet.address, messageOf(error)));
    }
    if (!reply || !this.#inFlight) return;
    const mismatch = mismatchOf(this.#inFlight.request, reply);
    if (mismatch) return outlet.close(badReply(outlet.address, mismatch));
    this.#everAnswered = true;
    this.#land()?.resolve(reply);
  }

  end(reason: Error): void {
    clearTimeout(this.#deadline?.timer);
    this.#land()?.reject(reason);
  }

  #setDeadline(afterMs: number): void {
    if (this.#deadline?.afterMs === afterMs) return void this.#deadline.timer.refresh();
    clearTimeout(this.#deadline?.timer);
    this.#deadline = { timer: setTimeout(this.#onDeadline, afterMs), afterMs };
  }

  readonly #onDeadline = (): void => {
    const inFlight = this.#inFlight;
    // Timers run before sockets are read: after a stall of this process, the reply may be waiting already.
    if (inFlight) setImmediate(() => this.#inFlight === inFlight && this.#giveUp(inFlight));
  };

  #giveUp({ request: [unitId = 0], timeoutMs }: InFlight): void {
    const { outlet } = this;
    if (!this.#framer.abandon()) return outlet.close(badReply(outlet.address, 'it broke off'));
    this.#land()?.reject(new UnitSilent(outlet.address, unitId, timeoutMs));
  }

  #land(): InFlight | null {
    const inFlight = this.#inFlight;
    this.#inFlight = null;
    return inFlight;
  }
}
