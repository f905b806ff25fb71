// Three-valued logic: `null` is "cannot tell".
import type { Condition, PointValue } from '../profiles/types';

type Truth = boolean | null;

export const allOf = (truths: readonly Truth[]): Truth =>
  truths.includes(false) ? false : truths.includes(null) ? null : true;

export const anyOf = (truths: readonly Truth[]): Truth =>
  truths.includes(true) ? true : truths.includes(null) ? null : false;

/** `knownValue` gives null for a point that cannot be relied on. */
export function evaluate(condition: Condition, knownValue: (key: string) => PointValue | null): Truth {
  if ('point' in condition) {
    const value = knownValue(condition.point);
    if (value === null) return null;
    if ('is' in condition) return value === condition.is;
    if ('in' in condition) return condition.in.includes(value);
    return typeof value === 'number' ? value > condition.above : null;
  }
  if ('all' in condition) return allOf(condition.all.map((part) => evaluate(part, knownValue)));
  if ('any' in condition) return anyOf(condition.any.map((part) => evaluate(part, knownValue)));
  const inner = evaluate(condition.not, knownValue);
  return inner === null ? null : !inner;
}

/** The keys of the points that a condition rests on, each once. */
export function keysOf(condition: Condition): string[] {
  if ('point' in condition) return [condition.point];
  if ('not' in condition) return keysOf(condition.not);
  return [...new Set(('all' in condition ? condition.all : condition.any).flatMap(keysOf))];
}
