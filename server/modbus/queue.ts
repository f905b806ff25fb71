type Waiter = () => void;

/** Lets one holder in at a time: urgent turns, then other turns, then the rest, each in the order of their asking. */
export class Queue {
  readonly #urgent: Waiter[] = [];
  readonly #turns: Waiter[] = [];
  readonly #ordinary: Waiter[] = [];
  #held = false;

  /** With `first`, ahead of all but turns. */
  enter(first = false): Promise<void> {
    if (this.#takeIfFree()) return Promise.resolve();
    return new Promise((admit) => (first ? this.#ordinary.unshift(admit) : this.#ordinary.push(admit)));
  }

  /** False if the queue was not free in time. The place in it is then given up. */
  enterAhead(withinMs: number, urgent: boolean): Promise<boolean> {
    if (this.#takeIfFree()) return Promise.resolve(true);
    const lane = urgent ? this.#urgent : this.#turns;
    return new Promise((resolve) => {
      const admit = () => {
        clearTimeout(deadline);
        resolve(true);
      };
      const deadline = setTimeout(() => {
        lane.splice(lane.indexOf(admit), 1);
        resolve(false);
      }, withinMs);
      lane.push(admit);
    });
  }

  get hasTurns(): boolean {
    return this.#urgent.length + this.#turns.length > 0;
  }

  /** The holder lets the turns pass, and then goes on ahead of all others. */
  giveWay(): Promise<void> {
    return new Promise((admit) => {
      this.#ordinary.unshift(admit);
      this.leave();
    });
  }

  leave(): void {
    const admit = this.#urgent.shift() ?? this.#turns.shift() ?? this.#ordinary.shift();
    this.#held = admit !== undefined;
    admit?.();
  }

  #takeIfFree(): boolean {
    if (this.#held) return false;
    this.#held = true;
    return true;
  }
}
