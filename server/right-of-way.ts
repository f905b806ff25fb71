// A command takes some ten turns of the event loop to reach the wire, and an alarm as many to be stored. Polls and
// pushes stand aside for those.
const LONGEST_MS = { command: 80, alarms: 400 };
/** However many there are, and however slow, the rest stands aside for no more than this share of the time. */
const MOST_SHARE = 0.25;
const MOST_SAVED_MS = 2 * LONGEST_MS.alarms;

export class RightOfWay {
  #holders = 0;
  #untilMs = 0;
  #creditMs = MOST_SAVED_MS;
  #countedAtMs = 0;

  constructor(private readonly monotonicMs: () => number) {}

  /** Whether other work should wait a moment, and ask again. */
  get isTaken(): boolean {
    return this.#holders > 0 && this.monotonicMs() < this.#untilMs;
  }

  async during<Result>(kind: keyof typeof LONGEST_MS, work: () => Promise<Result>): Promise<Result> {
    const nowMs = this.#count();
    const grantedMs = this.isTaken ? this.#untilMs - nowMs : 0;
    this.#holders += 1;
    this.#untilMs = nowMs + Math.min(Math.max(LONGEST_MS[kind], grantedMs), this.#creditMs);
    try {
      return await work();
    } finally {
      this.#count();
      this.#holders -= 1;
    }
  }

  #count(): number {
    const nowMs = this.monotonicMs();
    const takenMs = this.#holders > 0 ? Math.max(0, Math.min(nowMs, this.#untilMs) - this.#countedAtMs) : 0;
    this.#creditMs = Math.min(MOST_SAVED_MS, this.#creditMs + MOST_SHARE * (nowMs - this.#countedAtMs) - takenMs);
    return (this.#countedAtMs = nowMs);
  }
}

/** One for the process, as there is one event loop. */
export const rightOfWay = new RightOfWay(() => performance.now());
