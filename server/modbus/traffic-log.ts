import type { Message } from '@/lib/modbus/message';

const EXCHANGES_KEPT = 12;
const FAILURES_KEPT = 4;
const REPLY_TIMES_KEPT = 64;
/** Room for the longest read and its reply. */
const SLOT_BYTES = 260;

export interface Exchange {
  /** By `performance.now()`. */
  sentAtMs: number;
  tookMs: number;
  request: Message;
  reply: Message | null;
  error: Error | null;
}

/** A place for one exchange, which is used over and over. */
class Slot {
  readonly #bytes = new Uint8Array(SLOT_BYTES);
  #sentAtMs = NaN;
  #tookMs = NaN;
  #requestLength = 0;
  #replyLength: number | null = null;
  /** A failure, which must be the same object as among the failures, or what does not fit. */
  #whole: Exchange | null = null;

  fill(exchange: Exchange): void {
    const { sentAtMs, tookMs, request, reply, error } = exchange;
    this.#whole = error || request.length + (reply?.length ?? 0) > this.#bytes.length ? exchange : null;
    if (this.#whole) return;
    this.#sentAtMs = sentAtMs;
    this.#tookMs = tookMs;
    this.#requestLength = request.length;
    this.#replyLength = reply && reply.length;
    this.#bytes.set(request);
    if (reply) this.#bytes.set(reply, request.length);
  }

  get exchange(): Exchange {
    const start = this.#requestLength;
    const request = this.#bytes.slice(0, start);
    const reply = this.#replyLength === null ? null : this.#bytes.slice(start, start + this.#replyLength);
    return this.#whole ?? { sentAtMs: this.#sentAtMs, tookMs: this.#tookMs, request, reply, error: null };
  }
}

/** One device's recent traffic. Its bytes are copied, since objects that live for seconds are the dearest to collect. */
export class TrafficLog {
  requests = 0;
  readonly errors = new Map<string, number>();
  readonly #latest: Slot[] = [];
  /** Kept apart, or the next few polls would push a rare failure out. */
  readonly #failures: Exchange[] = [];
  readonly #replyTimesMs = new Float32Array(REPLY_TIMES_KEPT);
  #replies = 0;

  record(exchange: Exchange): void {
    (this.#latest[this.requests++ % EXCHANGES_KEPT] ??= new Slot()).fill(exchange);
    if (exchange.reply) this.#replyTimesMs[this.#replies++ % REPLY_TIMES_KEPT] = exchange.tookMs;
    if (!exchange.error) return;
    this.count(exchange.error);
    if (this.#failures.push(exchange) > FAILURES_KEPT) this.#failures.shift();
  }

  count(error: Error): void {
    const code = codeOf(error);
    this.errors.set(code, (this.errors.get(code) ?? 0) + 1);
  }

  get exchanges(): Exchange[] {
    return [...new Set([...this.#failures, ...this.#latest.map((slot) => slot.exchange)])];
  }

  /** Shortest first. */
  get replyTimesMs(): number[] {
    return [...this.#replyTimesMs.slice(0, this.#replies).sort()];
  }
}

export const codeOf = (error: Error) => ('code' in error ? String(error.code) : 'internal_error');
