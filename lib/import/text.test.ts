import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guard, pairsText, readPairs, readWholeNumber, unguard } from './text';

const awkward = fc.string({ unit: fc.constantFrom(...`'=-@";a`), minLength: 1 });

test('guarded text starts no formula, and comes back whole', () => {
  const holds = (text: string) => !/^[=@-]/.test(guard(text)) && unguard(guard(text)) === text;
  fc.assert(fc.property(awkward, holds), { seed: 1 });
});

test('pairs come back whole', () => {
  const pairs = fc.record({ input1: awkward, input2: awkward }, { noNullPrototype: true });
  fc.assert(
    fc.property(pairs, (given) => void expect(readPairs(pairsText(given))).toEqual(given)),
    { seed: 1 },
  );
});

test.each([
  ['502,0', 1, 502],
  ['1 502', 1, 1502],
  ['5.02E+02', 1, 502],
  ['1.000', 100, 1000],
  ['1.000', 1, null],
  ['0x10', 1, null],
  ['-1', 0, null],
])('reads %s, from %i up, as %s', (text, min, value) => expect(readWholeNumber(text, min, 65_535)).toBe(value));
