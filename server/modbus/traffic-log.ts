import type { Message } from '@/lib/modbus/message';

const EXCHANGES_KEPT = 12;
const FAILURES_KEPT = 4;
const REPLY_TIMES_KEPT = 64;

export interface Exchange {
  /** By `performance.now()`. */
  sentAtMs: number;
  tookMs: number;
  request: Message;
  reply: Message | null;
  error: Error | null;
}

/** One device's recent traffic. Recording only keeps references: nothing is copied or formatted until it is asked for. */
export class TrafficLog {
  requests = 0;
  readonly errors = new Map<string, number>();
  readonly #latest: Exchange[] = [];
  /** Kept apart, or the next few polls would push a rare failure out. */
  readonly #failures: Exchange[] = [];
  readonly #replyTimesMs = new Float32Array(REPLY_TIMES_KEPT);
  #replies = 0;

  record(exchange: Exchange): void {
    this.#latest[this.requests++ % EXCHANGES_KEPT] = exchange;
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
    return [...new Set([...this.#failures, ...this.#latest])];
  }

  /** Shortest first. */
  get replyTimesMs(): number[] {
    return [...this.#replyTimesMs.slice(0, this.#replies).sort()];
  }
}

export const codeOf = (error: Error) => ('code' in error ? String(error.code) : 'internal_error');
