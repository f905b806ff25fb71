import type { Message } from '@/lib/modbus/message';

const EXCHANGES_KEPT = 12;
const FAILURES_KEPT = 4;
const REPLY_TIMES_KEPT = 64;
/** Room for the longest read and its reply. */
const SLOT_BYTES = 260;

interface Exchange {
  /** By `performance.now()`. */
  sentAtMs: number;
  tookMs: number;
  request: Message;
  reply: Message | null;
  error: Error | null;
}

const [SENT_AT_MS, TOOK_MS, REQUEST_LENGTH, REPLY_LENGTH, FIELDS] = [0, 1, 2, 3, 4];

/** The latest exchanges, in memory that is used over and over. */
class Ring {
  readonly #bytes = new Uint8Array(EXCHANGES_KEPT * SLOT_BYTES);
  readonly #fields = new Float64Array(EXCHANGES_KEPT * FIELDS);
  /** A failure, which must be the same object as among the failures, or what does not fit. */
  readonly #whole: (Exchange | null)[] = [];

  put(slot: number, exchange: Exchange): void {
    const { sentAtMs, tookMs, request, reply, error } = exchange;
    const fits = !error && reply && request.length + reply.length <= SLOT_BYTES;
    this.#whole[slot] = fits ? null : exchange;
    if (!fits) return;
    const base = slot * FIELDS;
    this.#fields[base + SENT_AT_MS] = sentAtMs;
    this.#fields[base + TOOK_MS] = tookMs;
    this.#fields[base + REQUEST_LENGTH] = request.length;
    this.#fields[base + REPLY_LENGTH] = reply.length;
    this.#bytes.set(request, slot * SLOT_BYTES);
    this.#bytes.set(reply, slot * SLOT_BYTES + request.length);
  }

  get exchanges(): Exchange[] {
    return this.#whole.map((whole, slot) => {
      const [sentAtMs = NaN, tookMs = NaN, requestLength = 0, replyLength = 0] = this.#fields.subarray(slot * FIELDS);
      const bytes = this.#bytes.slice(slot * SLOT_BYTES, slot * SLOT_BYTES + requestLength + replyLength);
      const [request, reply] = [bytes.subarray(0, requestLength), bytes.subarray(requestLength)];
      return whole ?? { sentAtMs, tookMs, request, reply, error: null };
    });
  }
}

/** One device's recent traffic. Its bytes are copied, since objects that live for seconds are the dearest to collect. */
export class TrafficLog {
  requests = 0;
  readonly errors = new Map<string, number>();
  readonly #latest = new Ring();
  /** Kept apart, or the next few polls would push a rare failure out. */
  readonly #failures: Exchange[] = [];
  readonly #replyTimesMs = new Float32Array(REPLY_TIMES_KEPT);
  #replies = 0;

  record(exchange: Exchange): void {
    this.#latest.put(this.requests++ % EXCHANGES_KEPT, exchange);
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
    return [...new Set([...this.#failures, ...this.#latest.exchanges])];
  }

  /** Shortest first. */
  get replyTimesMs(): number[] {
    return [...this.#replyTimesMs.slice(0, this.#replies).sort()];
  }
}

export const codeOf = (error: Error) => ('code' in error ? String(error.code) : 'internal_error');
