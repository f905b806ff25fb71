import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LookBack, rewind } from './look-back';
import { pack, unpack } from './packing';

const count = fc.oneof(fc.constantFrom(0, NaN, 65_535, 65_536, -1), fc.nat(70_000), fc.integer());

test('a row reads back as it was packed', () => {
  const property = fc.property(fc.array(count, { minLength: 1, maxLength: 40, size: 'max' }), (counts) => {
    const slots = counts.map(() => ({}));
    expect([...unpack(pack(Float64Array.from(counts)), slots)]).toEqual(counts);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('the look-back gives every poll of its time, and does not keep them all', () => {
  const lookBack = new LookBack(120_000);
  const counts = new Float64Array(5);
  const polls = [];
  const changes = fc.sample(fc.array(fc.tuple(fc.nat(4), count), { maxLength: 6 }), { seed: 1, numRuns: 3000 });
  changes.forEach((changed, second) => {
    for (const [position, value] of changed) {
      lookBack.noteChange(position, counts[position]);
      counts[position] = value;
    }
    // Across a wrap of the 32 bits of time that it keeps.
    const at = 2 ** 41 + (second - 2950) * 1000;
    lookBack.notePoll(at);
    polls.unshift([at, ...counts]);
  });
  const found = Array.from(rewind(lookBack.undo, counts), ([at]) => [at, ...counts]);
  expect(found.length).toBeGreaterThan(120);
  expect(found.length).toBeLessThan(300);
  expect(found).toEqual(polls.slice(0, found.length));
});
