// An entry's details, whatever their shape, as lines of a name and a value.

export type Plain = string | number | boolean | null;

/** `before` is there if the value was changed. */
interface Line {
  path: string[];
  before?: Plain[];
  value: Plain[];
}

const isObject = (value: unknown) => typeof value === 'object' && value !== null;
const isNested = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) ? value.some(isObject) : isObject(value);
const plainOf = (value: unknown) => [value ?? null].flat() as Plain[];

/** Nothing else may be in it: a mail channel has a `from` and a `to` too. */
const isChange = (value: object) => Object.keys(value).sort().join() === 'from,to';

/** The items of a list count from 1. */
const stepOf = (parent: unknown, key: string) => (Array.isArray(parent) ? String(Number(key) + 1) : key);

function changesOf(before: unknown, after: unknown, path: string[]): Line[] {
  if (JSON.stringify(before ?? null) === JSON.stringify(after ?? null)) return [];
  if (!isNested(before) && !isNested(after)) return [{ path, before: plainOf(before), value: plainOf(after) }];
  const [old, current] = [isNested(before) ? before : {}, isNested(after) ? after : {}];
  return Object.keys({ ...old, ...current }).flatMap((key) =>
    changesOf(old[key], current[key], [...path, stepOf(after ?? before, key)]),
  );
}

/** Of a change, only the parts that differ. */
export function linesOf(value: unknown, path: string[] = []): Line[] {
  if (!isNested(value)) return value === null ? [] : [{ path, value: plainOf(value) }];
  // Here `from` and `to` are two changed fields of a mail channel.
  const isTwoFields = path.length === 0 && isNested(value.from) && isChange(value.from);
  if (isChange(value) && !isTwoFields) return changesOf(value.from, value.to, path);
  return Object.entries(value).flatMap(([key, part]) => linesOf(part, [...path, stepOf(value, key)]));
}

/** `device.signIn` reads "Device sign in". */
export function inWords(name: string) {
  const words = name.replace(/\.|(?=[A-Z])/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
