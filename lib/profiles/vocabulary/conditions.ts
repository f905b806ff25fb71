import type { Condition, PointValue } from '../types';

export const on = (point: string): Condition => ({ point, is: true });
export const off = (point: string): Condition => ({ point, is: false });
export const oneOf = (point: string, ...values: PointValue[]): Condition => ({ point, in: values });
export const above = (point: string, limit: number): Condition => ({ point, above: limit });
export const all = (...parts: Condition[]): Condition => ({ all: parts });
export const any = (...parts: Condition[]): Condition => ({ any: parts });
export const not = (part: Condition): Condition => ({ not: part });
export const anyOn = (...points: string[]): Condition => any(...points.map(on));
export const exactlyOne = (a: Condition, b: Condition): Condition => any(all(a, not(b)), all(not(a), b));
