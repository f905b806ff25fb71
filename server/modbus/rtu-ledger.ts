import { isException, isRead, type Message, mismatchOf, replyBytesOf, wordAt } from '@/lib/modbus/message';

/** How long a reply that never came is still reckoned with: before and after the unit has answered a later request. */
const OWED_MS = 120_000;
const OVERTAKEN_MS = 15_000;
/** How far a copy may trail its reply. A steady controller repeats itself at each poll, so its own copies get less. */
const COPY_MS = 5000;
const OWN_COPY_MS = 500;
const REPLIES_KEPT = 8;

interface Debt {
  request: Message;
  untilMs: number;
  /** A later request was answered. A line keeps its order, so this reply is all but certainly lost. */
  overtaken: boolean;
  /** Until when it is worth keeping the line free for, unless something like it has come. */
  expectedUntilMs: number;
}

export const same = (one: Message, other: Message) => Buffer.compare(one, other) === 0;
const shapeOf = (request: Message) => `${request[1]} ${isRead(request) ? replyBytesOf(request) : ''}`;

/**
 * What one unit on an RTU line may still send that could pass for another reply: those that it owes, and copies of
 * those that it gave. It outlives connections, since a device server hands old replies to new ones.
 */
export class RtuLedger {
  readonly #debts = new Map<string, Debt>();
  readonly #replies: { request: Message; reply: Message; atMs: number }[] = [];
  /** The longest read that was answered with data, by function. */
  readonly #provenReads = new Map<number | undefined, Message>();
  #straysUntilMs = -Infinity;

  owe(request: Message, expectedWithinMs = 0): void {
    const nowMs = performance.now();
    const expectedUntilMs = nowMs + expectedWithinMs;
    this.#debts.set(shapeOf(request), { request, untilMs: nowMs + OWED_MS, overtaken: false, expectedUntilMs });
  }

  /** Takes `reply` as the answer to `request`. */
  settle(request: Message, reply: Message): void {
    const atMs = performance.now();
    if (this.#replies.push({ request, reply, atMs }) > REPLIES_KEPT) this.#replies.shift();
    if (this.#open().some((debt) => !debt.overtaken && fits(debt.request, reply))) return;
    for (const debt of this.#open()) {
      if (!debt.overtaken) Object.assign(debt, { overtaken: true, untilMs: atMs + OVERTAKEN_MS });
    }
    if (!isRead(request) || isException(reply)) return;
    const proven = this.#provenReads.get(request[1]);
    if (!proven || wordAt(request, 4) > wordAt(proven, 4)) this.#provenReads.set(request[1], request);
  }

  /** A reply that nobody was waiting for. Unless it is a copy, more of the kind may follow. */
  noteStray(reply: Message): void {
    for (const debt of this.#open()) if (fits(debt.request, reply)) debt.expectedUntilMs = 0;
    if (!this.#replies.some((known) => same(known.reply, reply)))
      this.#straysUntilMs = performance.now() + OVERTAKEN_MS;
  }

  /** The unanswered request whose reply would look like this one's, and may be next on the line. */
  rivalOf(request: Message): Message | undefined {
    const shape = shapeOf(request);
    return this.#open().find((debt) => !debt.overtaken && shapeOf(debt.request) === shape)?.request;
  }

  /** A short read whose reply can be taken for no other. Once that is in, so is everything sent before it. */
  markerFor(request: Message): Message | null {
    for (const model of [request, ...this.#provenReads.values()]) {
      const step = (model[1] ?? 0) <= 2 ? 8 : 1;
      for (let count = 1; count <= wordAt(model, 4); count += step) {
        const marker = Uint8Array.of(...model.subarray(0, 4), count >> 8, count & 0xff);
        if (!this.rivalOf(marker)) return marker;
      }
    }
    return null;
  }

  /** Another controller may have taken the address. */
  forgetReads(): void {
    this.#provenReads.clear();
  }

  get sendsStrays(): boolean {
    return performance.now() < this.#straysUntilMs;
  }

  /** Until when a reply that looks like this request's is expected from a unit that is alive. 0 if none is. */
  expectedUntilMs(request: Message): number {
    const debt = this.#debts.get(shapeOf(request));
    return debt?.overtaken ? debt.expectedUntilMs : 0;
  }

  mayBeLate(reply: Message): boolean {
    return this.sendsStrays || this.#open().some((debt) => fits(debt.request, reply));
  }

  /** Whether `reply` repeats, byte for byte, a recent one to `another` request or to this one (`own`). */
  copyOf(request: Message, reply: Message): 'another' | 'own' | null {
    const nowMs = performance.now();
    const twins = this.#replies.filter((known) => nowMs - known.atMs < COPY_MS && same(known.reply, reply));
    if (twins.some((twin) => !same(twin.request, request))) return 'another';
    return twins.some((twin) => nowMs - twin.atMs < OWN_COPY_MS) ? 'own' : null;
  }

  #open(): Debt[] {
    for (const [shape, { untilMs }] of this.#debts) if (performance.now() > untilMs) this.#debts.delete(shape);
    return [...this.#debts.values()];
  }
}

const fits = (request: Message, reply: Message) => mismatchOf(request, reply) === null;
