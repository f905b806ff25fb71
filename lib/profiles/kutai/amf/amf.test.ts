import { describe, expect, it } from 'vitest';
import { plantOf } from '@/lib/readings/plant';
import { armedAlarms, imageOf, valuesOf } from '@/test/support/registers';
import { requireModel } from '../..';

const read = (id, registers) => imageOf(requireModel(id).profile(), registers);
const bits = (...addresses) => Object.fromEntries(addresses.map((address) => [address, 1]));
const withInputs = (id, ...addresses) => read(id, { discrete: bits(...addresses) });
const settingOf = (id, key) =>
  requireModel(id)
    .profile()
    .points.find((point) => point.key === key).setting;

// `shift` is how far the AMF-11 moves inputs 30 to 44.
describe.each([
  ['amf-10', 0],
  ['amf-11', 1],
])('%s', (id, shift) => {
  const input = {
    0: 0x089b,
    2: 3802,
    3: 0x0257,
    4: 2301,
    6: 2299,
    7: 500,
    8: 0x04d2,
    9: 1300,
    10: 70,
    11: 812,
    12: 45,
    13: 126,
    14: 900,
  };

  it('reads its meters by the corrected scales', () => {
    const image = read(id, { input });
    expect(valuesOf(image, 'utility.voltageL1L2', 'utility.voltageL3L1', 'utility.frequency')).toEqual([
      220.3, 380.2, 59.9,
    ]);
    expect(valuesOf(image, 'generator.voltageL1L2', 'generator.voltageL3L1', 'generator.frequency')).toEqual([
      230.1, 229.9, 50,
    ]);
    expect(valuesOf(image, 'engine.runHours', 'engine.batteryVoltage', 'engine.timeSinceService')).toEqual([
      812.75, 12.6, 900,
    ]);
    expect(plantOf(image).load.amps).toBe(130);
  });

  it.each([1, 2, 9])('keeps only the first phase with phase code %i', (phases) => {
    const image = read(id, { input, holding: { 0: phases } });
    expect(valuesOf(image, 'utility.voltageL1L2', 'utility.voltageL3L1', 'load.currentL2')).toEqual([
      220.3,
      null,
      null,
    ]);
    expect(plantOf(image).load.amps).toBe(123.4);
  });

  it('gives no load current while the transformers are on the idle source', () => {
    const amps = (position) =>
      plantOf(read(id, { input, discrete: bits(36 + shift), holding: { 21: position } })).load.amps;
    expect([0, 1, 2].map(amps)).toEqual([130, null, 130]);
  });

  it('counts its four timers in fives, and reads transformer code 10 as 400/5', () => {
    const image = read(id, { holding: { 1: 1, 2: 2, 3: 12, 4: 60, 7: 0x19, 13: 0x12, 24: 10 } });
    const names = [
      'returnDelay',
      'transferDelay',
      'coolDown',
      'idleTime',
      'utility.overVoltage',
      'generator.underVoltage',
      'current.ctRatio',
    ];
    expect(valuesOf(image, ...names.map((name) => `settings.${name}`))).toEqual([5, 10, 60, 300, 250, 180, '400/5']);
  });

  it.each([
    ['at rest', [10, 34], 'stopped', undefined, true],
    ['preheating', [6, 10, 34, 37], 'starting', 'preheat', false],
    ['cranking', [6, 10, 34, 38], 'starting', 'cranking', false],
    ['idling', [6, 10, 34, 42], 'running', 'warmingUp', false],
    ['before the transfer', [6, 34, 40], 'running', 'transferDelay', false],
    ['transferring', [6, 35], 'running', 'transferring', false],
    ['on the generator', [6, 36], 'running', undefined, true],
    ['before the return', [36, 39], 'running', 'returnDelay', true],
    ['returning', [33], 'running', 'transferring', false],
    ['cooling down', [34, 41], 'coolingDown', 'coolingDown', true],
    ['stopping', [34, 43], 'stopping', 'stopping', true],
    ['stopping on a fault', [6, 10, 36, 44], 'stopping', 'stopping', false],
  ])('follows an outage: %s', (_name, inputs, engine, step, loadLive) => {
    const plant = plantOf(withInputs(id, 2, ...inputs.map((address) => (address < 30 ? address : address + shift))));
    expect([plant.mode, plant.engine, plant.step?.name, plant.load.live]).toEqual(['auto', engine, step, loadLive]);
  });

  it.each([
    [[10, 52], 'stopped', [true, false]],
    [[51], 'running', [true, false]],
    [[53], 'running', [false, true]],
    [[10, 54], 'stopped', [false, true]],
  ])('reads the Manual bits %j', (inputs, engine, onLoad) => {
    const plant = plantOf(withInputs(id, 4, ...inputs));
    expect([plant.mode, plant.engine, plant.sources.map((source) => source.onLoad)]).toEqual([
      'manual',
      engine,
      onLoad,
    ]);
  });

  it('raises nothing for a dead source, but always for a shutdown', () => {
    expect(armedAlarms(withInputs(id, 6, 8, 10, 14, 29))).toEqual([]);
    expect(armedAlarms(withInputs(id, 8, 14, 29))).toEqual([
      'utility.underVoltage',
      'warning.underVoltage',
      'warning.underspeed',
    ]);
    expect(armedAlarms(withInputs(id, 5, 10, 14, 46))).toEqual(['warning.underVoltage']);
    expect(armedAlarms(withInputs(id, 10, 12, 19, 22))).toEqual([
      'shutdown.underVoltage',
      'shutdown.lowOilPressure',
      'shutdown.underspeed',
    ]);
  });

  it('sends each command to its coil, the last four only in Manual', () => {
    const { commands } = requireModel(id).profile();
    expect(commands.map(({ name, write, needsMode = [] }) => [name, write.address, ...needsMode].join(' '))).toEqual([
      'mode.auto 1',
      'mode.off 2',
      'mode.manual 3',
      'mode.test 4',
      'engine.emergencyStop 5',
      'engine.start 6 manual',
      'engine.stop 7 manual',
      'transfer.toUtility 8 manual',
      'transfer.toGenerator 9 manual',
    ]);
  });
});

it.each([
  [16, ['shutdown.input1'], ['shutdown.fire']],
  [26, ['warning.input1'], ['warning.fire']],
  [30, ['warning.overcurrent'], ['warning.failedToStop']],
  [31, ['warning.batteryVoltage'], ['warning.overcurrent']],
  [32, ['warning.maintenanceDue'], ['warning.batteryVoltage']],
  [33, [], ['warning.maintenanceDue']],
  [48, ['manual.utilityTransferFailed'], []],
  [49, [], ['manual.utilityTransferFailed']],
])('tells the two models’ input %i apart', (address, ...alarms) => {
  expect(['amf-10', 'amf-11'].map((id) => armedAlarms(withInputs(id, address)))).toEqual(alarms);
});

it('tells the two models’ settings apart', () => {
  const holding = { 25: 2, 45: 1, 49: 0, 50: 1, 51: 3, 52: 1, 53: 1, 54: 6, 55: 3 };
  const values = (id, ...names) => valuesOf(read(id, { holding }), ...names.map((name) => `settings.${name}`));
  const both = ['current.overload', 'display', 'serviceInterval', 'moduleAddress', 'moduleBaudRate'];
  expect(values('amf-10', ...both, 'input1.action', 'remoteTestLoad')).toEqual([
    100,
    'cycling',
    30,
    1,
    '9600',
    'shutdown',
    'withLoad',
  ]);
  expect(values('amf-11', ...both, 'switchType', 'startTrigger', 'startDelay')).toEqual([
    20,
    'fixed',
    10,
    6,
    '38400',
    'kutaiTs',
    'remoteSignal',
    3,
  ]);
  expect(settingOf('amf-10', 'settings.current.overload')).toEqual({
    min: 50,
    max: 3000,
    default: 100,
    writable: true,
  });
  expect(settingOf('amf-11', 'settings.current.overload')).toEqual({ min: 10, max: 990, default: 100, writable: true });
  expect(settingOf('amf-11', 'settings.startDelay').writable).toBe(false);
});
