import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySite, deviceOf } from '@/test/support/site-diagram';
import { faultOfWiring } from './check';
import { arrange } from './wiring';

const pole = [null, null];
const ats = (id) => deviceOf(id, 'switch', { utility: pole, generator: pole });
const set = (id) => deviceOf(id, 'generator', { utility: pole, generator: pole });

test.each([
  ['assumed', [ats('a'), set('g')]],
  ['known', [ats('a')]],
  ['apart', [ats('a'), ats('b'), set('g')]],
  ['apart', [ats('a'), deviceOf('g', 'amf', { utility: pole, generator: pole })]],
  ['apart', [deviceOf('a', 'switch', { generator: pole, generator2: pole }), set('g')]],
  ['apart', [deviceOf('a', 'switch', { utility: pole, utility2: pole }), set('g')]],
])('with nothing stated, the wiring is %s (case %#)', (basis, devices) => {
  expect(arrange(null, devices).basis).toBe(basis);
});

test('whichever devices leave or arrive, the wiring stays valid and has one place for each', () => {
  fc.assert(
    fc.property(anySite, fc.nat(1023), ({ wiring, devices }, kept) => {
      const now = [...devices.filter((_, index) => kept & (1 << index)), ats('new')];
      const { wiring: arranged } = arrange(wiring, now);
      expect(faultOfWiring(arranged, now)).toBeNull();
      expect(arranged.switches.length + arranged.generators.length).toBe(now.length);
    }),
    { seed: 820, numRuns: 300 },
  );
});
