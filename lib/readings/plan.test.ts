import fc from 'fast-check';
import { expect, it } from 'vitest';
import { requireModel } from '../profiles';
import { range } from '../profiles/vocabulary';
import { keysOf, planReads, pointsBehind, pollPlan } from './plan';

const ats = requireModel('ats-245-dc').profile();
const readable = [range('holding', 0, 299), range('holding', 300, 599), range('input', 0, 599)];
const end = ({ address, count }) => address + count;
const within = (outer, inner) =>
  outer.table === inner.table && inner.address >= outer.address && end(inner) <= end(outer);
const ranges = readable.map(({ table, first, last }) => ({ table, address: first, count: last - first + 1 }));

const point = fc.record({
  poll: fc.constantFrom('status', 'fast'),
  source: fc.record({
    table: fc.constantFrom('holding', 'input'),
    address: fc.nat(299).map((half) => 2 * half),
    count: fc.constantFrom(1, 2),
  }),
});

it('covers every point whole, within the limits, in the fewest requests, status first', () => {
  const property = fc.property(fc.array(point, { maxLength: 60, size: 'max' }), (points) => {
    const blocks = planReads({ readable }, points);
    expect(points.every(({ source }) => blocks.some((block) => within(block, source)))).toBe(true);
    expect(blocks.every((block) => block.count <= 125 && ranges.some((r) => within(r, block)))).toBe(true);

    // No request could serve two of these points, so no plan is shorter.
    const apart = blocks.map(({ table, address }) => {
      const counts = points.filter(({ source }) => source.table === table && source.address === address);
      return { table, address, count: Math.max(...counts.map(({ source }) => source.count)) };
    });
    for (const a of apart) {
      const joinable = (b) => b !== a && b.address >= a.address && end(b) - a.address <= 125;
      expect(apart.filter((b) => joinable(b) && ranges.some((r) => within(r, a) && within(r, b)))).toEqual([]);
    }

    const urgent = blocks.map((block) => points.some((p) => p.poll === 'status' && within(block, p.source)));
    expect(urgent).toEqual(urgent.toSorted((a, b) => b - a));
  });
  fc.assert(property, { seed: 8151, numRuns: 300 });
});

it('asks for at most 2000 bits at once', () => {
  const points = [0, 1999, 2000].map((address) => ({ source: { table: 'coil', address } }));
  expect(planReads({ readable: [range('coil', 0, 3000)] }, points).map(({ count }) => count)).toEqual([2000, 1]);
});

it('refuses a point that no request may read', () => {
  const astride = { key: 'a.b', source: { table: 'holding', address: 299, count: 2 } };
  expect(() => planReads({ readable }, [astride])).toThrow('a.b is outside the readable addresses');
});

it('polls status first and settings seldom', () => {
  expect(pollPlan(ats).everyPoll.map(({ table }) => table)).toEqual(['discrete', 'coil', 'input']);
  expect(pollPlan(ats).seldom).toEqual([{ table: 'holding', address: 0, count: 35 }]);
  expect(pollPlan(ats)).toBe(pollPlan(ats));
});

it('finds what a point or a condition rests on', () => {
  const keys = pointsBehind(ats, ['utility.voltageL2L3', 'clock.now']).map(({ key }) => key);
  expect(keys).toEqual([
    'utility.voltageL2L3',
    'clock.now',
    'settings.phases',
    'clock.weekday',
    'clock.hour',
    'clock.minute',
  ]);
  const [a, b] = ['a', 'b'].map((key) => ({ point: key, is: true }));
  expect(keysOf({ all: [a, { any: [{ not: b }, a] }] })).toEqual(['a', 'b']);
});
