import { setFlagsFromString } from 'node:v8';
import { noteAsyncContexts } from '../async-context';

/** Keeps the server small and quick. Call it before Prisma is loaded. */
export function tuneEngine(): void {
  // Optimising Prisma's query compiler, which is WebAssembly, takes 80 MB that are never given back.
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
  // Left alone, the heap grows to as much as four times what is in use before it is collected.
  setFlagsFromString('--heap-growing-percent=60');
  // In the rush of a start, V8 concludes that what a poll allocates lives long, and puts it in the old heap for good.
  setFlagsFromString('--no-allocation-site-pretenuring');
  noteAsyncContexts();
}
