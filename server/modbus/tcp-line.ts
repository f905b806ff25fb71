import { messageOf } from '@/lib/errors';
import { MbapFramer } from '@/lib/modbus/mbap';
import { type Message, mismatchOf } from '@/lib/modbus/message';
import { badReply, notModbus, UnitSilent } from './failures';
import type { Line, Outlet } from './line';

interface InFlight {
  request: Message;
  deadline: NodeJS.Timeout;
  resolve: (reply: Message) => void;
  reject: (error: Error) => void;
}

/** Modbus TCP: transaction ids tell replies apart, and anything out of step closes the connection. */
export class TcpLine implements Line {
  readonly #framer = new MbapFramer();
  #inFlight: InFlight | null = null;
  #everAnswered = false;

  constructor(private readonly outlet: Outlet) {}

  exchange(request: Message, timeoutMs: number): Promise<Message> {
    return new Promise((resolve, reject) => {
      // Timers run before sockets are read: after a stall of this process, the reply may be waiting already.
      const deadline = setTimeout(() => {
        setImmediate(() => this.#inFlight?.request === request && this.#giveUp(request, timeoutMs));
      }, timeoutMs);
      this.#inFlight = { request, deadline, resolve, reject };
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
    this.#land()?.reject(reason);
  }

  #giveUp([unitId = 0]: Message, timeoutMs: number): void {
    const { outlet } = this;
    if (!this.#framer.abandon()) return outlet.close(badReply(outlet.address, 'it broke off'));
    this.#land()?.reject(new UnitSilent(outlet.address, unitId, timeoutMs));
  }

  #land(): InFlight | null {
    const inFlight = this.#inFlight;
    this.#inFlight = null;
    clearTimeout(inFlight?.deadline);
    return inFlight;
  }
}
