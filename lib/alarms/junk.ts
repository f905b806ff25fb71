// A reply can pass every check of the protocol and still be junk: a gateway's empty buffer, a controller that reboots.
import type { Readings } from '../readings/types';
import { keyOf, type Transition } from './lifecycle';
import { type AlarmRule, rulesOf } from './rules';

/** One bit or two may be all the alarms that a register has. */
const FULL_BLOCK_FROM = 3;
const IMPLAUSIBLE_RAISES = 6;

function hasImpossibleMode(readings: Readings): boolean {
  const truths = Object.values(readings.profile.modes).map((condition) => readings.holds(condition));
  return truths.length > 0 && !truths.includes(null) && truths.filter(Boolean).length !== 1;
}

function fillsItsBlock(readings: Readings, { block }: AlarmRule): boolean {
  return block.length >= FULL_BLOCK_FROM && block.every((index) => readings.valueAt(index) === true);
}

function looksLikeJunk(readings: Readings, transitions: readonly Transition[]): boolean {
  const raised = transitions.flatMap((transition) => (transition.type === 'raise' ? [transition.rule] : []));
  // A cause went off while the bit that sums it up stayed on.
  const lostCause = raised.some(({ summarises }) => summarises) && raised.length < transitions.length;
  return (
    raised.length >= IMPLAUSIBLE_RAISES ||
    lostCause ||
    raised.some((rule) => fillsItsBlock(readings, rule)) ||
    hasImpossibleMode(readings)
  );
}

/**
 * What a poll that looks like junk would change waits for the next reading to say the same.
 * `doubted` holds the keys that wait, and is what the call before gave.
 */
export function sift(readings: Readings, transitions: Transition[], doubted: readonly string[]) {
  const { byKey } = rulesOf(readings.profile);
  const unread = doubted.filter((key) => readings.qualityAt(byKey.get(key)?.index ?? -1) === 'stale');
  if (transitions.length === 0 || !looksLikeJunk(readings, transitions))
    return { accepted: transitions, doubted: unread };
  const seenTwice = (transition: Transition) => doubted.includes(keyOf(transition));
  return {
    accepted: transitions.filter(seenTwice),
    doubted: [...unread, ...transitions.filter((transition) => !seenTwice(transition)).map(keyOf)],
  };
}
