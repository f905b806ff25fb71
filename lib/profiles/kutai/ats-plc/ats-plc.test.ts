import { expect, it } from 'vitest';
import { plantOf } from '@/lib/readings/plant';
import { armedAlarms, imageOf, valuesOf } from '@/test/support/registers';
import { requireModel } from '../..';

const model = requireModel('ats-plc');
const read = (registers, deviceNumber) => imageOf(model.profile({ deviceNumber }), registers);
const withInputs = (...addresses) => read({ discrete: Object.fromEntries(addresses.map((address) => [address, 1])) });
const settings = (image, ...names) => valuesOf(image, ...names.map((name) => `settings.${name}`));
const METERS = { 0: 0x089b, 1: 2204, 3: 1271, 6: 0x0257, 7: 3801, 12: 2195, 13: 500, 14: 0x04d2, 16: 1500, 17: 471 };

it('uses the true scales, not the manual’s slipped column', () => {
  const image = read({ input: METERS, holding: { 3: 1 } });
  expect(valuesOf(image, 'utility.voltageL1N', 'generator.voltageL3N', 'load.currentL1')).toEqual([
    127.1, 219.5, 123.4,
  ]);
  expect(plantOf(image)).toMatchObject({
    sources: [
      { volts: 220.3, hertz: 59.9 },
      { volts: 380.1, hertz: 50 },
    ],
    load: { amps: 150, kva: 47.1 },
  });
});

it.each([3, 0, 9])('shows only the first phase with phase code %i', (phases) => {
  const image = read({ input: METERS, holding: { 3: phases } });
  expect(valuesOf(image, 'utility.voltageL2L3', 'utility.voltageL1N', 'load.currentL3')).toEqual([null, null, null]);
  expect(valuesOf(image, 'utility.voltageL1L2', 'load.currentL1')).toEqual([220.3, 123.4]);
});

it('decodes timers in twos, signed margins and codes', () => {
  const image = read({
    holding: {
      4: 9,
      5: 900,
      6: 6,
      7: 7,
      8: 0x0f,
      9: 2,
      10: 4,
      19: 0xfffb,
      20: 0x12,
      26: 2,
      34: 0xffff,
      37: 8,
      46: 6,
      47: 12,
    },
  });
  expect(settings(image, 'returnDelay', 'transferDelay', 'startDelay', 'coolDown', 'offPositionDelay')).toEqual([
    1800, 12, 14, 30, 4,
  ]);
  expect(settings(image, 'utility.overVoltageReset', 'utility.underVoltage', 'utility.underFrequencyReset')).toEqual([
    -5, 180, 2,
  ]);
  expect(settings(image, 'generator.overFrequencyReset', 'generator.frequencyDelay')).toEqual([-1, 8]);
  expect(settings(image, 'currentTransformer', 'switchType', 'moduleBaudRate', 'moduleAddress')).toEqual([
    '600/5',
    'kutaiTs',
    '9600',
    12,
  ]);
});

it('takes 0 to enable the exercise and the phase check', () => {
  const image = read({ holding: { 11: 0, 12: 1, 13: 2, 14: 3, 15: 9, 16: 45, 17: 30, 38: 0 } });
  const parts = ['enabled', 'load', 'interval', 'weekday', 'hour', 'minute', 'duration'].map(
    (part) => `exercise.${part}`,
  );
  expect(settings(image, ...parts)).toEqual(['enabled', 'withLoad', 'twoWeeks', 'wednesday', 9, 45, 30]);
  expect(settings(image, 'phaseSequenceCheck')).toEqual(['enabled']);
});

it.each([
  [4, 'min'],
  [8, 'min'],
  [0x18, 's'],
])('counts the start delay on device number %i in %s', (deviceNumber, unit) => {
  const point = model.profile({ deviceNumber }).points.find(({ key }) => key === 'settings.startDelay');
  expect(point).toMatchObject({ unit, scale: 2, setting: { min: 0, max: 300, default: 10 } });
});

it('joins the clock around its weekday register', () => {
  const image = read({ holding: { 39: 2026, 40: 3, 41: 8, 42: 7, 43: 9, 44: 5 } });
  expect(valuesOf(image, 'clock.now', 'clock.weekday')).toEqual(['2026-03-08 09:05', 'sunday']);
});

it.each([
  ['Auto at rest', [1, 21, 36, 37], 'auto', [true, false], true],
  ['Auto on the generator', [1, 13, 38, 39], 'auto', [false, true], true],
  ['the start delay', [1, 13, 21, 42], 'auto', [null, false], false],
  ['the transfer delay', [1, 13, 41], 'auto', [null, false], false],
  ['the return delay', [1, 33], 'auto', [false, true], true],
  ['a transfer', [1, 13, 31], 'auto', [null, null], null],
  ['an exercise with load', [1, 51, 52], 'auto', [false, true], true],
  ['an exercise without load', [1, 56], 'auto', [true, false], true],
  ['Manual on the utility', [3, 21, 43], 'manual', [true, false], true],
  ['Manual on the generator', [3, 8, 9, 44], 'manual', [false, true], true],
  ['Manual after a failed transfer', [3, 8, 32, 43], 'manual', [true, false], true],
  ['Test on the utility', [4, 45], 'test', [true, false], true],
  ['Test on the generator', [4, 35, 46, 47], 'test', [false, true], true],
  ['Off, with a bit left from Auto', [2, 21, 37], 'off', [null, null], null],
  ['programming', [5, 21], 'program', [null, null], null],
  ['both at once', [1, 37, 39], 'auto', [null, null], null],
])('finds the load in %s', (_name, inputs, mode, onLoad, loadLive) => {
  const plant = plantOf(withInputs(...inputs));
  expect([plant.mode, plant.sources.map((source) => source.onLoad), plant.load.live]).toEqual([mode, onLoad, loadLive]);
  expect(plant.sources.map(({ live }) => live)).toEqual([!inputs.includes(13), !inputs.includes(21)]);
});

it('raises nothing at rest, and one alarm for a failure that has two bits', () => {
  expect(armedAlarms(withInputs(1, 21, 23, 25, 37))).toEqual([]);
  expect(armedAlarms(withInputs(26, 32))).toEqual(['generator.transferFailed']);
  expect(armedAlarms(withInputs(19, 28, 30))).toEqual([
    'utility.tripped',
    'utility.closeFailed',
    'generator.reverseSequence',
  ]);
});

it('has its own coils, each in the mode that it needs', () => {
  const { commands, gate } = model.profile();
  expect(commands.map(({ name, write, needsMode }) => [name, write?.address, needsMode].join(' ').trim())).toEqual([
    'mode.auto 2',
    'mode.off 3',
    'mode.manual 4',
    'mode.test 5',
    'transfer.toUtility 6 manual',
    'transfer.toGenerator 7 manual',
    'engine.start 8 manual',
    'engine.stop 9 manual',
    'test.withLoad 10 test',
    'test.withoutLoad 11 test',
    'clock.set',
  ]);
  expect(gate.functionLock).toBeNull();
  expect(valuesOf(withInputs(6), gate.registers.password)).toEqual([true]);
});
