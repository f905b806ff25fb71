import { expect, it } from 'vitest';
import { findModel, requireModel } from '.';
import { bit, defineModel, group } from './vocabulary';

it('lists the known ids when a model is unknown', () => {
  expect(findModel('constructor')).toBeUndefined();
  expect(() => requireModel('ats-9')).toThrow(
    expect.objectContaining({
      code: 'unknown_model',
      field: 'model',
      message: expect.stringMatching(/ats-9.*hgm8151/),
    }),
  );
});

it('shares one profile between equal variants', () => {
  const model = requireModel('ats-245-dc');
  expect(model.profile({ deviceNumber: 0x18, options: { other: 'x' } })).toBe(model.profile());
  expect(model.profile({ deviceNumber: 0x36 })).toBe(model.profile({ deviceNumber: 0x36 }));
  expect(model.profile({ deviceNumber: 0x36 })).not.toBe(model.profile());
});

it('builds a profile only when asked, and then refuses a repeated key', () => {
  const spec = { prefix: 'mode', table: 'coil', poll: 'status' };
  const build = () => ({ points: group('Mode', spec, { auto: bit(0, 'A') }, { auto: bit(1, 'B') }) });
  const model = defineModel({ id: 'twice', build });
  expect(() => model.profile()).toThrow('twice uses the key mode.auto twice');
});

it('defaults an option to its first choice, and refuses an unknown one', () => {
  const options = [{ key: 'first', label: 'First source', choices: [{ value: 'utility' }, { value: 'generator' }] }];
  const model = defineModel({ id: 'x', options, build: (variant) => ({ points: [], chosen: variant.options.first }) });
  expect(model.profile().chosen).toBe('utility');
  expect(model.profile({ options: { first: 'generator' } }).chosen).toBe('generator');
  expect(() => model.profile({ options: { first: 'wind' } })).toThrow(
    'First source must be one of: utility, generator',
  );
});
