import { isDeepStrictEqual } from 'node:util';

/** The fields of `after` that differ from `before`, for an audit entry's details. */
export const differences = <Fields extends object>(before: Fields, after: Partial<Fields>) =>
  Object.fromEntries(
    (Object.keys(after) as (keyof Fields)[])
      .filter((field) => !isDeepStrictEqual(before[field], after[field]))
      .map((field) => [field, { from: before[field], to: after[field] }]),
  );
