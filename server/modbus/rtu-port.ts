import type { Link } from '@/lib/api/link';
import type { Message } from '@/lib/modbus/message';
import { RtuFramer } from '@/lib/modbus/rtu';
import { lineBusy } from './failures';
import type { Outlet } from './line';

const BITS_A_CHARACTER = 11;
const SHORTEST_GAP_MS = 1.75;
/** Adapters and networks hand a frame over in pieces. After this long, no more of it is expected. */
const PIECE_GAP_MS = 100;
/** The longest frame at the lowest speed. */
const LONGEST_FRAME_MS = 10_000;

/** 0 behind a device server, which keeps the line's timing itself. */
const characterMsOf = (link: Link) => (link.type === 'serial' ? (1000 * BITS_A_CHARACTER) / link.baudRate : 0);

/** The silence that ends a frame: 3.5 characters, and a fixed time above 19,200 baud. */
export const frameGapMsOf = (link: Link) =>
  link.type === 'serial' ? Math.max(SHORTEST_GAP_MS, 3.5 * characterMsOf(link)) : 0;

/** Sends and hears RTU frames, and keeps the silences between them. */
export class RtuPort {
  readonly #framer = new RtuFramer();
  #heardAtMs = -Infinity;
  // What a device server kept from its last connection comes first, and is waited out.
  readonly #openedAtMs = performance.now();
  #endedBy: Error | null = null;
  #wake: (() => void) | null = null;

  constructor(
    private readonly outlet: Outlet,
    private readonly link: Link,
  ) {}

  /** Why what came since the last request cannot be read, if it cannot. */
  get fault(): string | null {
    return this.#framer.damage ?? (this.#framer.isMidFrame ? 'it broke off' : null);
  }

  receive(chunk: Uint8Array): Message[] {
    this.#heardAtMs = performance.now();
    this.#wake?.();
    return this.#framer.push(chunk);
  }

  end(reason: Error): void {
    this.#endedBy = reason;
    this.#wake?.();
  }

  /** Throws `line_busy` if the line does not fall silent in time. */
  async awaitSilence(timeoutMs: number): Promise<void> {
    const limitMs = performance.now() + timeoutMs + 2 * this.#pieceGapMs;
    for (;;) {
      const gapMs = this.fault ? this.#pieceGapMs : frameGapMsOf(this.link);
      const silentAtMs = Math.max(this.#heardAtMs + gapMs, this.#openedAtMs + PIECE_GAP_MS);
      if (this.#endedBy) throw this.#endedBy;
      if (performance.now() >= silentAtMs) return;
      if (silentAtMs > limitMs) throw lineBusy(this.outlet.address);
      await this.#pause(silentAtMs);
    }
  }

  /** Gives the time at which the last byte will have left. */
  send(request: Message): number {
    const frame = this.#framer.wrap(request);
    this.outlet.send(frame);
    return performance.now() + frame.length * characterMsOf(this.link);
  }

  /** Until `done`, damage or `untilMs`. A frame that is still coming in then is heard out. */
  async listen(untilMs: number, done: () => boolean = () => false): Promise<void> {
    while (!done() && !this.#framer.damage) {
      if (this.#endedBy) throw this.#endedBy;
      const frameEndMs = this.#framer.isMidFrame ? this.#heardAtMs + this.#pieceGapMs : 0;
      const endMs = Math.max(untilMs, Math.min(frameEndMs, untilMs + LONGEST_FRAME_MS));
      if (performance.now() >= endMs) return;
      await this.#pause(endMs);
    }
  }

  get #pieceGapMs(): number {
    return PIECE_GAP_MS + frameGapMsOf(this.link);
  }

  #pause(untilMs: number): Promise<void> {
    return new Promise((resolve) => {
      // Timers run before sockets are read: after a stall of this process, bytes may be waiting already.
      const timer = setTimeout(() => setImmediate(resolve), Math.ceil(untilMs - performance.now()));
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
