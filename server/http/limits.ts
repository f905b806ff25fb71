import type { ServerResponse } from 'node:http';
import { createCounters } from '../auth/counters';
import type { Identity } from '../auth/principal';
import { TooManyRequests } from './errors';
import type { RouteSpec } from './route';

interface Rate {
  count: number;
  seconds: number;
}

/** docs/api.md lists these. Each process counts for itself. */
export const LIMITS = {
  requests: { count: 10_000, seconds: 30 },
  anonymousRequests: { count: 1200, seconds: 30 },
  heavyRequests: { count: 120, seconds: 60 },
  heavyAtOnce: 10,
  refusals: { count: 200, seconds: 600 },
  /** An answer of which the client takes nothing for this long is cut off. */
  stalledMs: 60_000,
};
export type Limits = typeof LIMITS;

const HEAVY_PATH = /\/(export|reports?\/.+|[\w-]*report)$/;

/** Gives a function that counts one for a key, and throws when that is too many. */
export function createRate(what: string, { count, seconds }: Rate, now: () => number) {
  const counterOf = createCounters(now, count, seconds * 1000);
  return (key: string) => {
    const counter = counterOf(key);
    if (counter.count++ < count) return;
    throw new TooManyRequests(`Too many ${what}: the limit is ${count} in ${seconds} s.`, counter.waitMs());
  };
}

/** A script that runs wild does not use up its owner's browser, or their other tokens. */
const keyOf = ({ userId, tokenName }: Identity) => (tokenName === undefined ? userId : `${userId}/${tokenName}`);

export function createLimiter(limits: Limits) {
  const now = () => performance.now();
  const countRequest = createRate('requests', limits.requests, now);
  const countAnonymous = createRate('requests without a sign-in', limits.anonymousRequests, now);
  const countHeavy = createRate('exports and reports', limits.heavyRequests, now);
  const countRefusal = createRate('requests that are not allowed', limits.refusals, now);
  const heavyInHand = new Map<string, number>();

  function admitHeavy(key: string, response: ServerResponse) {
    const inHand = heavyInHand.get(key) ?? 0;
    if (inHand >= limits.heavyAtOnce)
      throw new TooManyRequests(`Too many exports and reports: the limit is ${limits.heavyAtOnce} at once.`, 5000);
    countHeavy(key);
    // It would never tell of a close that has come already.
    if (response.closed) return;
    heavyInHand.set(key, inHand + 1);
    response.once('close', () => {
      const left = (heavyInHand.get(key) ?? 1) - 1;
      if (left > 0) heavyInHand.set(key, left);
      else heavyInHand.delete(key);
    });
  }

  return {
    admit({ path }: RouteSpec, identity: Identity | null, clientAddress: string, response: ServerResponse) {
      if (!identity) return countAnonymous(clientAddress);
      countRequest(keyOf(identity));
      if (HEAVY_PATH.test(path)) admitHeavy(keyOf(identity), response);
    },
    countRefusal: ({ userId }: Identity) => countRefusal(userId),
  };
}
