/** News that follows other news this closely waits, and goes out with all that comes meanwhile. */
const GATHER_MS = 200;

/**
 * Sends what goes to everyone who sees a site, in order. A message to hundreds of clients costs milliseconds, and
 * several at once cost little more than one.
 */
export class Bulletin {
  readonly #waiting: (() => void)[] = [];
  #gathering: NodeJS.Timeout | undefined;

  /** What is `urgent` never waits, and takes along what came before it. */
  post(send: () => void, { urgent = false } = {}): void {
    this.#waiting.push(send);
    if (urgent || !this.#gathering) this.#flush();
  }

  #flush(): void {
    if (this.#waiting.length === 0) return;
    this.#gathering ??= setTimeout(() => {
      this.#gathering = undefined;
      this.#flush();
    }, GATHER_MS).unref();
    for (const send of this.#waiting.splice(0)) send();
  }
}
