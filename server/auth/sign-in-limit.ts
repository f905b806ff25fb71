const WINDOW_MS = 5 * 60_000;
const FAILURES_AN_ACCOUNT = 10;
const FAILURES_AN_ADDRESS = 50;
const MAX_COUNTERS = 20_000;

interface Counter {
  attempts: number;
  since: number;
}

/**
 * Slows the guessing of passwords. Both counts belong to the caller's address, so that a stranger elsewhere cannot
 * lock an operator out in an emergency.
 */
export function createSignInLimit(now: () => number) {
  const counters = new Map<string, Counter>();

  function counterOf(key: string): Counter {
    const current = counters.get(key);
    if (current && Math.abs(now() - current.since) < WINDOW_MS) return current;
    counters.delete(key);
    const [oldest] = counters.keys();
    if (oldest !== undefined && counters.size >= MAX_COUNTERS) counters.delete(oldest);
    const fresh = { attempts: 0, since: now() };
    counters.set(key, fresh);
    return fresh;
  }

  const waitFor = ({ since }: Counter) => ({ waitMs: since + WINDOW_MS - now() });

  /** An attempt counts from its start, or many at once would all get in. `forgive` takes it back. */
  return function attempt(address: string, email: string): { waitMs: number } | { forgive: () => void } {
    const ofAddress = counterOf(address);
    if (ofAddress.attempts >= FAILURES_AN_ADDRESS) return waitFor(ofAddress);
    const ofAccount = counterOf(`${address} ${email.toLowerCase()}`);
    if (ofAccount.attempts >= FAILURES_AN_ACCOUNT) return waitFor(ofAccount);

    ofAddress.attempts++;
    ofAccount.attempts++;
    return {
      forgive() {
        ofAddress.attempts--;
        ofAccount.attempts--;
      },
    };
  };
}
