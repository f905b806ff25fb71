import type { Logger } from 'pino';
import type { Capability, Custody } from './context';
import type { Route } from './http/route';

/** The capabilities that have been started, in that order. */
export class Parts {
  readonly routes: Route[] = [];
  readonly custodies: Custody[] = [];
  readonly #started: Partial<Capability>[] = [];

  constructor(private readonly log: Logger) {}

  readonly add = <Part extends Partial<Capability>>(part: Part): Part => {
    this.#started.push(part);
    this.routes.push(...(part.routes ?? []));
    if (part.custody) this.custodies.push(part.custody);
    return part;
  };

  /** In reverse, so that whatever stores the worker's output outlives the worker. */
  readonly stop = async (): Promise<void> => {
    for (const part of this.#started.splice(0).reverse()) {
      await part.stop?.().catch((error: unknown) => this.log.error({ err: error }, 'A part did not stop cleanly'));
    }
  };
}
