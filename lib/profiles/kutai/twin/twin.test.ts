import { expect, it } from 'vitest';
import { plantOf } from '@/lib/readings/plant';
import { armedAlarms, imageOf, valuesOf } from '@/test/support/registers';
import { requireModel } from '../..';

const read = (id, registers, deviceNumber) => imageOf(requireModel(id).profile({ deviceNumber }), registers);
const withInputs = (...addresses) =>
  read('ats-342', { discrete: Object.fromEntries(addresses.map((address) => [address, 1])) });
const settings = (image, ...names) => valuesOf(image, ...names.map((name) => `settings.${name}`));

it('decodes the manual’s examples, for two generators', () => {
  const image = read('ats-332', { input: { 0: 2301, 3: 500, 4: 0x089b, 5: 777, 7: 0x0257, 8: 0x12 } });
  expect(plantOf(image).sources).toMatchObject([
    { id: 'generator', kind: 'generator', volts: 230.1, hertz: 50 },
    { id: 'generator2', kind: 'generator', volts: 220.3, hertz: 59.9 },
  ]);
  expect(valuesOf(image, 'duty.timeLeft', 'generator2.voltageL2L3')).toEqual([18, null]);
});

it('reads registers 3 to 6 differently on each model', () => {
  const holding = { 3: 3, 4: 8, 5: 2, 6: 20, 9: 0x19, 16: 0x12 };
  expect(
    settings(
      read('ats-332', { holding }),
      'duty.generator1Hours',
      'duty.generator2Hours',
      'transferDelay1',
      'transferDelay2',
    ),
  ).toEqual([3, 8, 2, 20]);
  expect(settings(read('ats-342', { holding }), 'duty.lead', 'duty.hours', 'duty.starts', 'transferDelay')).toEqual([
    'byStarts',
    8,
    2,
    20,
  ]);
  expect(settings(read('ats-342', { holding }), 'generator.overVoltage', 'generator2.underVoltage')).toEqual([
    250, 180,
  ]);
});

it.each([
  ['ats-342', 2, [10, 10, 20, 20]],
  ['ats-342', 0x18, [10, 10, 10, 10]],
  ['ats-332', 2, [10, 10, 10, 10]],
])('%s with device number %i has fault delays of %j seconds', (id, deviceNumber, expected) => {
  const image = read(id, { holding: { 11: 10, 14: 10, 17: 10, 20: 10 } }, deviceNumber);
  const names = ['generator', 'generator2'].flatMap((each) => [`${each}.voltageDelay`, `${each}.frequencyDelay`]);
  expect(settings(image, ...names)).toEqual(expected);
});

it.each([
  ['at rest', [5, 13], 'stopped', undefined, [false, false]],
  ['starting the first', [5, 13, 24], 'starting', 'waitingForGenerator', [false, false]],
  ['on the first', [13, 22, 30], 'running', undefined, [true, false]],
  ['starting its relief', [13, 22, 33], 'running', 'waitingForGenerator', [true, false]],
  ['before the changeover', [22, 34], 'running', 'transferDelay', [true, false]],
  ['changing over', [35], 'running', 'transferring', [false, false]],
  ['on the second', [23, 29, 37], 'running', 'coolingDown', [false, true]],
  ['cooling the last', [5, 36], 'coolingDown', 'coolingDown', [false, false]],
])('follows the duty: %s', (_name, inputs, engine, step, onLoad) => {
  const plant = plantOf(withInputs(1, ...inputs));
  expect([plant.engine, plant.step?.name, plant.sources.map((source) => source.onLoad)]).toEqual([
    engine,
    step,
    onLoad,
  ]);
});

it('takes a bypass for Auto, not for Test', () => {
  expect([withInputs(1, 3), withInputs(3), withInputs(2)].map((image) => plantOf(image).mode)).toEqual([
    'auto',
    'auto',
    'off',
  ]);
});

it('raises nothing for the resting generator', () => {
  expect(armedAlarms(withInputs(1, 13, 15, 17, 22, 30))).toEqual([]);
  expect(armedAlarms(withInputs(5, 10, 19, 20, 21))).toEqual([
    'generator.failedToStart',
    'generator2.transferFailed',
    'generator2.abnormal',
    'duty.bothFailed',
  ]);
});

it.each([
  ['ats-332', null],
  ['ats-342', 'control.functionLock'],
])('%s bypasses through coil 3, only in Auto and never during a changeover', (id, functionLock) => {
  const { commands, gate } = requireModel(id).profile();
  expect(commands.map(({ name, write }) => `${name} ${write.address}`)).toEqual([
    'mode.auto 1',
    'mode.off 2',
    'transfer.bypass 3',
  ]);
  const { needsMode, needs } = commands[2];
  expect(needsMode).toEqual(['auto']);
  expect([withInputs(1, 30), withInputs(1, 33)].map((image) => image.holds(needs.when))).toEqual([true, false]);
  expect(gate.functionLock).toBe(functionLock);
});
