import { GenDeckError } from '../errors';
import type { Column, Header } from './columns';
import type { Row } from './table';
import { isErrorValue, quoted, readPairs, readWholeNumber, tidy, unguard, wordKey } from './text';

const MAX_CELL_LENGTH = 20_000;

export const rowFault = (message: string) => new GenDeckError('invalid_input', message);

/** Reads a row's cells by column. An empty cell is undefined, and a doubtful one throws. */
export function valuesOf({ cells }: Row, { positions }: Header) {
  function text(column: Column): string | undefined {
    const cell = cells.get(positions.get(column) ?? -1) ?? '';
    if (typeof cell !== 'string') throw rowFault(`The ${column} cell ${cell.fault}.`);
    if (cell.length > MAX_CELL_LENGTH) throw rowFault(`The ${column} cell is too long.`);
    const value = tidy(cell);
    if (isErrorValue(value)) throw rowFault(`The ${column} cell holds the spreadsheet error ${value}.`);
    if (value.includes('\uFFFD')) {
      throw rowFault(`The ${column} ${quoted(value)} has lost a character to a wrong encoding. Type it again.`);
    }
    return unguard(value) || undefined;
  }

  function read<Value>(column: Column, parse: (text: string) => Value | null | undefined, expected: string) {
    const written = text(column);
    if (written === undefined) return undefined;
    const value = parse(written);
    if (value === null || value === undefined) throw rowFault(`The ${column} ${quoted(written)} must be ${expected}.`);
    return value;
  }

  return {
    text,
    read,
    number(column: Column, min: number, max: number) {
      // A cell may repeat its column's unit.
      const digitsOf = (written: string) => (column.endsWith('(ms)') ? written.replace(/ ?ms$/i, '') : written);
      const expected = `a plain whole number from ${min} to ${max}`;
      return read(column, (written) => readWholeNumber(digitsOf(written), min, max), expected);
    },
    /** `words` is keyed by `wordKey`. */
    word: <Value>(column: Column, words: Map<string, Value>, expected: string) =>
      read(column, (written) => words.get(wordKey(written)), expected),
    pairs: (column: Column) => read(column, readPairs, 'written as key=value; key=value'),
  };
}
export type Values = ReturnType<typeof valuesOf>;

/** From each meaning's spellings, for `Values.word`. */
export const wordsFor = <const Value>(...meanings: [Value, string][]) =>
  new Map(meanings.flatMap(([value, words]) => words.split(',').map((word) => [wordKey(word), value] as const)));
