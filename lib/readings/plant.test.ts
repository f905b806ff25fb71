import fc from 'fast-check';
import { expect, test } from 'vitest';
import { imageOf, readInto } from '@/test/support/registers';
import { MODELS, requireModel } from '../profiles';
import { DeviceImage } from './image';
import { planReads } from './plan';
import { differsOnlyInNumbers, plantAfter, plantOf } from './plant';

const word = fc.oneof(fc.nat(20), fc.nat(0xffff));

test.each(MODELS.map(({ id }) => id))('the plant of a %s is the same after changes as worked out afresh', (model) => {
  const profile = requireModel(model).profile();
  const read = profile.points.filter(({ kind }) => kind !== 'computed');
  const blocks = planReads(profile, read);
  const change = fc.record({ point: fc.constantFrom(...read), word, spoils: fc.option(fc.constantFrom(...blocks)) });
  const property = fc.property(fc.array(change, { minLength: 150, maxLength: 150 }), (changes) => {
    const image = new DeviceImage(profile);
    const registers = { coil: {}, discrete: {}, input: {}, holding: {} };
    let plant = plantOf(image);
    for (const [index, { point, word, spoils }] of changes.entries()) {
      const { table, address } = point.source;
      registers[table][address] = table === 'coil' || table === 'discrete' ? word % 2 : word;
      readInto(image, registers);
      if (spoils && index % 20 === 0) image.spoil(spoils, index % 40 === 0 ? 'stale' : 'fault');
      plant = plantAfter(plant, image, image.takeChanges());
      expect(plant).toEqual(plantOf(image));
    }
  });
  fc.assert(property, { seed: 8, numRuns: 8 });
});

test('a new measurement differs only in numbers, but not one that is lost, nor a new mode', () => {
  const profile = requireModel('ats-245-dc').profile();
  const healthy = { discrete: { 1: 1, 11: 1, 17: 1 }, input: { 0: 2206 }, holding: { 1: 1, 20: 1 } };
  const unmetered = imageOf(profile, healthy);
  unmetered.spoil({ table: 'input', address: 0, count: 1 }, 'fault');
  const others = [
    imageOf(profile, { ...healthy, input: { 0: 2210 } }),
    unmetered,
    imageOf(profile, { ...healthy, discrete: { 2: 1, 11: 1, 17: 1 } }),
  ];
  const before = plantOf(imageOf(profile, healthy));
  expect(others.map((image) => differsOnlyInNumbers(plantOf(image), before))).toEqual([true, false, false]);
});
