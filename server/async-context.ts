// Next and better-auth keep a request's state in AsyncLocalStorage. Before Node 24, one that has been used slows every
// promise of the process for good, and polling by a third. So they are switched off while neither is at work.
import { AsyncLocalStorage } from 'node:async_hooks';

const used = new Set<AsyncLocalStorage<unknown>>();
let holders = 0;

/** Neither library exports its stores, so they are noted as they are used. Call it once. */
export function noteAsyncContexts(): void {
  const { prototype } = AsyncLocalStorage<unknown>;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on its store
  prototype.run = new Proxy(prototype.run, {
    apply(run, store: AsyncLocalStorage<unknown>, args: unknown[]): unknown {
      used.add(store);
      return Reflect.apply(run, store, args);
    },
  });
}

function switchOffIfIdle(): void {
  if (holders > 0) return;
  // The next `run` switches a store on again.
  for (const store of used) store.disable();
  used.clear();
}

/** Everything that uses an AsyncLocalStorage must run inside this, or it could lose its state halfway. */
export async function withAsyncContext<Result>(work: () => Promise<Result>): Promise<Result> {
  holders += 1;
  try {
    return await work();
  } finally {
    if (--holders === 0) setImmediate(switchOffIfIdle);
  }
}
