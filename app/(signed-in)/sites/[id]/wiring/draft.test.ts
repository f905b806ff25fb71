import { expect, test } from 'vitest';
import { faultOfWiring } from '@/lib/topology/check';
import { arrange, ownGenerator } from '@/lib/topology/wiring';
import { deviceOf } from '@/test/support/site-diagram';
import { roleOf, withInput, withRole } from './draft';

const signals = { utility: [null, null], generator: [null, null] };
const devices = [
  deviceOf('a', 'switch', signals),
  deviceOf('b', 'switch', signals),
  deviceOf('set', 'generator', signals),
];
const { wiring: apart } = arrange(null, devices);
const feeding = (wiring) => withInput(wiring, 'a', 1, ownGenerator('set'));

test('a generator chosen for a switch keeps a load of its own only if it was given one', () => {
  expect(roleOf(apart, 'set')).toBe('transfers');
  expect(roleOf(feeding(apart), 'set')).toBe('plain');
  expect(roleOf(feeding(withRole(apart, 'set', 'transfers')), 'set')).toBe('transfers');
});

test('what a generator fed, its bus feeds once it is put on one', () => {
  const wiring = withRole(feeding(apart), 'set', 1);
  expect(wiring.switches[0].inputs[1]).toEqual({ type: 'bus', number: 1 });
  expect(faultOfWiring(wiring, devices)).toBeNull();
});
