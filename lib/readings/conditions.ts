// Three-valued logic: `null` is "cannot tell".
import type { Condition, PointValue } from '../profiles/types';

type Truth = boolean | null;
/** Null for a point that cannot be relied on. */
type KnownValue = (key: string) => PointValue | null;

export const allOf = (truths: readonly Truth[]): Truth =>
  truths.includes(false) ? false : truths.includes(null) ? null : true;

export const anyOf = (truths: readonly Truth[]): Truth =>
  truths.includes(true) ? true : truths.includes(null) ? null : false;

export function evaluate(condition: Condition, knownValue: KnownValue): Truth {
  if ('point' in condition) {
    const value = knownValue(condition.point);
    if (value === null) return null;
    if ('is' in condition) return value === condition.is;
    if ('in' in condition) return condition.in.includes(value);
    return typeof value === 'number' ? value > condition.above : null;
  }
  if ('all' in condition) return decide(condition.all, false, knownValue);
  if ('any' in condition) return decide(condition.any, true, knownValue);
  const inner = evaluate(condition.not, knownValue);
  return inner === null ? null : !inner;
}

/** One part that is `decisive` settles the whole. */
function decide(parts: readonly Condition[], decisive: boolean, knownValue: KnownValue): Truth {
  let truth: Truth = !decisive;
  for (const part of parts) {
    const holds = evaluate(part, knownValue);
    if (holds === decisive) return decisive;
    if (holds === null) truth = null;
  }
  return truth;
}

/** The keys of the points that a condition rests on, each once. */
export function keysOf(condition: Condition): string[] {
  if ('point' in condition) return [condition.point];
  if ('not' in condition) return keysOf(condition.not);
  return [...new Set(('all' in condition ? condition.all : condition.any).flatMap(keysOf))];
}
