import { setTimeout as sleep } from 'node:timers/promises';

/** Waits, but not past `signal`. */
export const pause = (ms: number, signal: AbortSignal) => sleep(ms, undefined, { signal }).catch(() => undefined);
