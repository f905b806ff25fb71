import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gridOf } from './samples';

test('a range never touches more than maxPoints buckets', () => {
  const times = fc.integer({ min: 0, max: 2e12 });
  const spans = fc.oneof(fc.nat(50), fc.integer({ min: 0, max: 3e11 }));
  const limits = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 5000 }));
  const property = fc.property(times, spans, limits, (from, span, maxPoints) => {
    const { origin, widthMs, to } = gridOf({ from, to: from + span }, maxPoints);
    const bucketOf = (at) => Math.floor((at - origin) / widthMs);
    expect(bucketOf(to) - bucketOf(from) + 1).toBeLessThanOrEqual(maxPoints);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
