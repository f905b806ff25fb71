import { setFlagsFromString } from 'node:v8';

/** Keeps the server small. Call it before Prisma is loaded. */
export function tuneEngine(): void {
  // Optimising Prisma's query compiler, which is WebAssembly, takes 80 MB that are never given back.
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
  // Left alone, the heap grows to as much as four times what is in use before it is collected.
  setFlagsFromString('--heap-growing-percent=30');
}
