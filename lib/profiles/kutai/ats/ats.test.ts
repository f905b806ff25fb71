import { expect, it } from 'vitest';
import { plantOf } from '@/lib/readings/plant';
import { stateOf } from '@/lib/readings/state';
import { armedAlarms, imageOf, valuesOf } from '@/test/support/registers';
import { requireModel } from '../..';

const model = requireModel('ats-245-dc');
const read = (registers, deviceNumber) => imageOf(model.profile({ deviceNumber }), registers);
const withInputs = (...addresses) => read({ discrete: Object.fromEntries(addresses.map((address) => [address, 1])) });
const holding = (image, address) =>
  stateOf(image).points.find(({ source }) => source?.table === 'holding' && source.address === address);

it('decodes the manual’s example voltage and frequency', () => {
  const image = read({ input: { 0: 0x089b, 2: 0x089d, 3: 0x0257, 4: 2301, 7: 500 }, holding: { 1: 1 } });
  expect(valuesOf(image, 'utility.voltageL1L2', 'utility.voltageL3L1', 'utility.frequency')).toEqual([
    220.3, 220.5, 59.9,
  ]);
  expect(plantOf(image).sources[1]).toMatchObject({ volts: 230.1, hertz: 50 });
});

it('hides the other phases of a single-phase system', () => {
  const image = read({ input: { 0: 2301, 1: 777, 6: 777 }, holding: { 1: 0 } });
  expect(valuesOf(image, 'utility.voltageL1L2', 'utility.voltageL2L3', 'generator.voltageL3L1')).toEqual([
    230.1,
    null,
    null,
  ]);
});

it('decodes settings and the clock', () => {
  const image = read({ holding: { 2: 5, 8: 0x19, 15: 0x12, 20: 7, 21: 9, 22: 5, 25: 2, 32: 1, 34: 6 } });
  expect(valuesOf(image, 'settings.utility.overVoltage', 'settings.generator.underVoltage')).toEqual([250, 180]);
  expect(valuesOf(image, 'settings.switchType', 'settings.exercise.interval')).toEqual(['kutaiTs', 'twoWeeks']);
  expect(valuesOf(image, 'settings.remoteControl', 'settings.moduleBaudRate')).toEqual(['enabled', '9600']);
  expect(valuesOf(image, 'clock.now')).toEqual(['Sunday 09:05']);
  expect(image.profile.points.find(({ key }) => key === 'settings.utility.overVoltage').setting).toEqual({
    min: 110,
    max: 530,
    default: 250,
    writable: true,
  });
});

it('counts the return delay in minutes on device number 0x36', () => {
  expect(holding(read({ holding: { 3: 9 } }), 3)).toMatchObject({ value: 9, unit: 's' });
  expect(holding(read({ holding: { 3: 9 } }, 0x36), 3)).toMatchObject({ value: 9, unit: 'min' });
});

it('counts frequency limits in tens on device number 0x39', () => {
  const image = read({ holding: { 11: 0x2b, 12: 0x25, 17: 50, 18: 30 } }, 0x39);
  expect([11, 12, 17, 18].map((address) => holding(image, address).value)).toEqual([430, 370, 500, 300]);
});

it.each([
  ['at rest', [11, 17, 23], 'stopped', undefined, true],
  ['in the start delay', [5, 11, 17, 21], 'stopped', 'startDelay', false],
  ['waiting for the generator', [5, 11, 17, 24], 'starting', 'waitingForGenerator', false],
  ['before the transfer', [5, 17, 20], 'running', 'transferDelay', false],
  ['on the generator', [5, 18, 25], 'running', undefined, true],
  ['before the return', [18, 19], 'running', 'returnDelay', true],
  ['cooling down', [17, 22], 'coolingDown', 'coolingDown', true],
  ['before an exercise’s transfer', [17, 26], 'running', 'transferDelay', true],
  ['exercising', [17, 30], 'running', 'exercising', true],
])('follows an outage: %s', (_name, inputs, engine, step, loadLive) => {
  const plant = plantOf(withInputs(1, ...inputs));
  expect([plant.mode, plant.engine, plant.step?.name, plant.load.live]).toEqual(['auto', engine, step, loadLive]);
});

it('raises nothing for a dead source, but does for a live one that is low', () => {
  expect(armedAlarms(withInputs(5, 7, 9, 11, 13, 15, 17))).toEqual([]);
  expect(armedAlarms(withInputs(13, 18))).toEqual(['generator.underVoltage']);
  expect(armedAlarms(withInputs(7, 11, 16))).toEqual(['utility.underVoltage', 'generator.transferFailed']);
});

it('changes mode through coils 1 to 3', () => {
  const coils = model.profile().commands.map(({ name, write }) => `${name} ${write.address}`);
  expect(coils).toEqual(['mode.auto 1', 'mode.off 2', 'mode.test 3']);
});
