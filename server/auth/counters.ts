import { TooManyAttempts } from '../http/errors';

const MAX_COUNTERS = 20_000;

interface Counter {
  count: number;
  readonly limit: number;
  readonly waitMs: () => number;
}

/** Gives each key a counter that starts afresh after `windowMs`. */
export function createCounters(now: () => number, limit: number, windowMs: number) {
  const counters = new Map<string, Counter>();

  return function counterOf(key: string): Counter {
    const current = counters.get(key);
    // A wait longer than the window means that the clock was set back.
    if (current && current.waitMs() > 0 && current.waitMs() <= windowMs) return current;
    counters.delete(key);
    const [oldest] = counters.keys();
    if (oldest !== undefined && counters.size >= MAX_COUNTERS) counters.delete(oldest);
    const endsAt = now() + windowMs;
    const fresh = { count: 0, limit, waitMs: () => endsAt - now() };
    counters.set(key, fresh);
    return fresh;
  };
}

export function checkRoom(counter: Counter) {
  if (counter.count >= counter.limit) throw new TooManyAttempts(counter.waitMs());
}

/**
 * Runs a guess, which is wrong if it gives null or false. It counts from its start, or many at once would all get in.
 * A right one is taken back, and so is a failure of ours, such as a database that is down.
 */
export async function limitGuess<Result>(counters: Counter[], guess: () => Promise<Result>): Promise<Result> {
  counters.forEach(checkRoom);
  for (const counter of counters) counter.count++;
  let wrong = false;
  try {
    const result = await guess();
    wrong = !result;
    return result;
  } finally {
    if (!wrong) for (const counter of counters) counter.count--;
  }
}
