type Waiter = () => void;

/** Lets one holder in at a time: urgent ones first, and otherwise in the order of their asking. */
export class Queue {
  readonly #urgent: Waiter[] = [];
  readonly #ordinary: Waiter[] = [];
  #held = false;

  enter(): Promise<void> {
    if (this.#takeIfFree()) return Promise.resolve();
    return new Promise((admit) => this.#ordinary.push(admit));
  }

  /** False if the queue was not free in time. The place in it is then given up. */
  enterUrgently(withinMs: number): Promise<boolean> {
    if (this.#takeIfFree()) return Promise.resolve(true);
    return new Promise((resolve) => {
      const admit = () => {
        clearTimeout(deadline);
        resolve(true);
      };
      const deadline = setTimeout(() => {
        this.#urgent.splice(this.#urgent.indexOf(admit), 1);
        resolve(false);
      }, withinMs);
      this.#urgent.push(admit);
    });
  }

  get hasUrgent(): boolean {
    return this.#urgent.length > 0;
  }

  /** The holder lets the urgent ones pass, and then goes on ahead of all others. */
  giveWay(): Promise<void> {
    return new Promise((admit) => {
      this.#ordinary.unshift(admit);
      this.leave();
    });
  }

  leave(): void {
    const admit = this.#urgent.shift() ?? this.#ordinary.shift();
    this.#held = admit !== undefined;
    admit?.();
  }

  #takeIfFree(): boolean {
    if (this.#held) return false;
    this.#held = true;
    return true;
  }
}
