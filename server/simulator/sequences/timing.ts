/** Long enough for every other controller at the site to have noticed a change. */
const SETTLING_MS = 500;

/** The state of a sequence, and the time that it has left if it is a delay. */
export class Stage<Name extends string> {
  private elapsedMs = SETTLING_MS;
  private durationMs = Infinity;

  constructor(public name: Name) {}

  enter(name: Name, seconds = Infinity): void {
    this.name = name;
    this.elapsedMs = 0;
    this.durationMs = seconds * 1000;
  }

  step(elapsedMs: number): void {
    this.elapsedMs += elapsedMs;
  }

  is(...names: Name[]): boolean {
    return names.includes(this.name);
  }

  get expired(): boolean {
    return this.elapsedMs >= this.durationMs;
  }

  get secondsLeft(): number {
    return this.durationMs === Infinity ? 0 : Math.max(0, Math.ceil((this.durationMs - this.elapsedMs) / 1000));
  }

  get settled(): boolean {
    return this.durationMs === Infinity && this.elapsedMs >= SETTLING_MS;
  }
}

/** A signal that follows its input only once the input has held for a delay. */
export class Delayed {
  readonly stage = new Stage<'steady' | 'changing'>('steady');

  constructor(public value: boolean) {}

  step(elapsedMs: number, input: boolean, delaySeconds: number): void {
    const { stage } = this;
    stage.step(elapsedMs);
    if (input !== this.value && stage.is('steady')) stage.enter('changing', delaySeconds);
    if (stage.expired) this.value = input;
    if (input === this.value && stage.is('changing')) stage.enter('steady');
  }
}
