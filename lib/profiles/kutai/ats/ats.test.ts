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

const FAMILY = ['ats-245', 'ats-385', 'ats-465', 'ats-245-dc', 'ats-22a-dc', 'ats-245ag'];
const settingAt = (id, address) =>
  requireModel(id)
    .profile()
    .points.find(({ source }) => source?.table === 'holding' && source.address === address);
const limitsAt = (id, address) => ['min', 'max', 'default'].map((part) => settingAt(id, address).setting[part]);

it.each(FAMILY)('%s changes mode through coils 1 to 3, and sets its clock only in Off', (id) => {
  const { commands, gate } = requireModel(id).profile();
  expect(commands.map(({ name, write }) => [name, write?.address])).toEqual([
    ['mode.auto', 1],
    ['mode.off', 2],
    ['mode.test', 3],
    ['clock.set', undefined],
  ]);
  expect(gate.registers).toEqual({ needsMode: ['off'], password: null, mostAWrite: 20 });
});

it.each([
  ['ats-245', [8, 14], [210, 290, 250], [160, 230, 190]],
  ['ats-385', [8, 14], [390, 490, 420], [300, 410, 340]],
  ['ats-465', [8, 14], [450, 530, 480], [350, 470, 400]],
  ['ats-22a-dc', [8, 14], [110, 530, 250], [80, 470, 180]],
  ['ats-245ag', [6, 8], [210, 300, 270], [160, 240, 180]],
])('%s has its own voltage limits', (id, addresses, over, under) => {
  for (const address of addresses) expect([limitsAt(id, address), limitsAt(id, address + 1)]).toEqual([over, under]);
});

it('reads the lock only on the ATS-22A-DC and ATS-245AG', () => {
  const showsLock = (id) => {
    const profile = requireModel(id).profile();
    const key = profile.gate.functionLock;
    return key !== null && imageOf(profile, { discrete: { 4: 1 } }).reading(key).value;
  };
  expect(FAMILY.filter(showsLock)).toEqual(['ats-22a-dc', 'ats-245ag']);
});

it('lets only the ATS-22A-DC signal its mode on the auxiliary contact', () => {
  const signal = (id) =>
    valuesOf(imageOf(requireModel(id).profile(), { holding: { 30: 5 } }), 'settings.auxiliaryOutput');
  expect([...signal('ats-22a-dc'), ...signal('ats-245')]).toEqual(['inOff', 'unknown (5)']);
});

it('keeps L1–L2 and the plant when the phase code is unknown', () => {
  const image = read({ input: { 0: 2301, 1: 777 }, holding: { 1: 9 }, discrete: { 1: 1, 11: 1, 17: 1 } });
  expect(valuesOf(image, 'utility.voltageL1L2', 'utility.voltageL2L3')).toEqual([230.1, null]);
  expect(plantOf(image).load.live).toBe(true);
});

it('decodes the ATS-245AG’s own holding registers', () => {
  const words = [0, 11, 12, 13, 14, 15, 0x1b, 0x12, 0x1c, 0x13, 2, 8, 30, 6, 12, 45, 1, 1];
  const image = imageOf(requireModel('ats-245ag').profile(), { holding: words });
  const settings = (...names) => valuesOf(image, ...names.map((name) => `settings.${name}`));
  expect(settings('returnDelay', 'transferDelay', 'startDelay', 'coolDown', 'offPositionDelay')).toEqual([
    11, 12, 13, 14, 15,
  ]);
  expect(settings('utility.overVoltage', 'generator.underVoltage', 'remoteControl')).toEqual([270, 190, 'enabled']);
  expect(settings('exercise.weekday', 'exercise.hour', 'exercise.duration', 'exercise.load')).toEqual([
    'saturday',
    12,
    45,
    'withLoad',
  ]);
  expect(valuesOf(image, 'clock.now')).toEqual(['Tuesday 08:30']);
});

it('hides the ATS-245AG’s other phases when told that it has one', () => {
  const voltages = (phases) => {
    const image = imageOf(requireModel('ats-245ag').profile({ options: { phases } }), { input: [2301, 2299] });
    return valuesOf(image, 'utility.voltageL1L2', 'utility.voltageL2L3');
  };
  expect(voltages('three')).toEqual([230.1, 229.9]);
  expect(voltages('single')).toEqual([230.1, null]);
});
