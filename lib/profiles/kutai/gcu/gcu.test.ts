import { describe, expect, it } from 'vitest';
import { plantOf } from '@/lib/readings/plant';
import { armedAlarms, imageOf, valuesOf } from '@/test/support/registers';
import { requireModel } from '../..';

const read = (id, registers) => imageOf(requireModel(id).profile(), registers);
const bits = (...addresses) => Object.fromEntries(addresses.map((address) => [address, 1]));
const withInputs = (id, ...addresses) => read(id, { discrete: bits(...addresses) });
const settingOf = (id, name) =>
  requireModel(id)
    .profile()
    .points.find(({ key }) => key === `settings.${name}`).setting;
const coilsOf = (id) =>
  requireModel(id)
    .profile()
    .commands.map(({ name, write }) => `${name} ${write.address}`);

const SENSORS = ['engine.oilPressure', 'engine.coolantTemperature'];

describe('GCU-100', () => {
  it('reads its meters by the corrected scales', () => {
    const image = read('gcu-100', {
      input: { 0: 0x089b, 3: 0x04d2, 5: 70, 6: 0x0257, 9: 40, 10: 30, 11: 253, 12: 15000 },
    });
    expect(
      valuesOf(image, 'generator.voltageL1L2', 'generator.currentL1', 'generator.currentL3', 'generator.frequency'),
    ).toEqual([220.3, 123.4, 7, 59.9]);
    expect(valuesOf(image, 'engine.runHours', 'engine.batteryVoltage', 'engine.timeSinceService')).toEqual([
      40.5, 25.3, 15000,
    ]);
  });

  it('has oil pressure and temperature only from a KCU-04 that has them', () => {
    const sensors = (oilSwitch, input) => valuesOf(read('gcu-100', { input, holding: { 23: oilSwitch } }), ...SENSORS);
    expect(sensors(2, { 7: 552, 8: 0xff97 })).toEqual([55.2, -10.5]);
    expect(sensors(1, { 7: 552, 8: 800 })).toEqual([null, null]);
    expect(sensors(2, { 7: 0xffff, 8: 0x8000 })).toEqual([null, null]);
  });

  it('has the ECU’s overspeed warning at 40, where the manual prints 20 again', () => {
    expect([20, 40].map((address) => armedAlarms(withInputs('gcu-100', address)))).toEqual([
      ['warning.overVoltage'],
      ['warning.ecuOverspeed'],
    ]);
  });

  it('warns of low readings only while the engine runs, and always of a shutdown', () => {
    const low = [21, 22, 41];
    expect(armedAlarms(withInputs('gcu-100', 5, ...low))).toEqual([]);
    expect(armedAlarms(withInputs('gcu-100', 37, ...low))).toHaveLength(low.length);
    expect(armedAlarms(withInputs('gcu-100', 12, 17, 39))).toEqual([
      'shutdown.lowOilPressure',
      'shutdown.chargeFailed',
      'shutdown.ecuUnderspeed',
    ]);
  });

  it('keeps a warning of the pickup, charging or oil after the engine has stopped', () => {
    expect(armedAlarms(withInputs('gcu-100', 5, 27, 28, 43))).toEqual([
      'warning.speedSignalLost',
      'warning.chargeFailed',
      'warning.lowOilPressure',
    ]);
  });

  it('has the corrected limits and defaults', () => {
    expect(settingOf('gcu-100', 'idleTime')).toMatchObject({ min: 0, max: 99, default: 0 });
    expect(settingOf('gcu-100', 'current.ctRatio').default).toBe('1000/5');
    expect(
      valuesOf(
        read('gcu-100', { holding: { 11: 12, 13: 0x50 } }),
        'settings.current.ctRatio',
        'settings.current.overloadPercent',
      ),
    ).toEqual(['1000/5', 80]);
  });

  it('has the emergency stop on coil 4', () => {
    expect(coilsOf('gcu-100')).toEqual(['mode.auto 1', 'mode.off 2', 'mode.manual 3', 'engine.emergencyStop 4']);
  });
});

describe('GCU-3000', () => {
  const input = {
    0: 3801,
    1: 3802,
    5: 2200,
    6: 1234,
    8: 70,
    9: 601,
    10: 552,
    11: 0xff97,
    12: 7,
    13: 15,
    14: 126,
    15: 815,
    16: 90,
  };
  const values = (holding, ...keys) => valuesOf(read('gcu-3000', { input, holding }), ...keys);

  it('reads its meters by the corrected scales', () => {
    expect(
      values(
        {},
        'generator.currentL1',
        'generator.frequency',
        'generator.apparentPower',
        'engine.runHours',
        'engine.batteryVoltage',
      ),
    ).toEqual([123.4, 60.1, 81.5, 7.25, 12.6]);
  });

  it.each([
    [0, [380.1, 380.2, 220, 7]],
    [1, [380.1, 380.2, null, 7]],
    [2, [380.1, null, null, null]],
    [3, [380.1, null, null, null]],
    [9, [380.1, null, null, null]],
  ])('shows the phases that wiring %i has', (wiring, expected) => {
    const names = ['voltageL1L2', 'voltageL2L3', 'voltageL3N', 'currentL3'];
    expect(values({ 1: wiring }, ...names.map((name) => `generator.${name}`))).toEqual(expected);
  });

  it('shows a sensor only while it is fitted and sound', () => {
    const holding = { 20: 1, 28: 1 };
    expect(values(holding, ...SENSORS)).toEqual([55.2, -10.5]);
    expect(values({}, ...SENSORS)).toEqual([null, null]);
    expect(valuesOf(read('gcu-3000', { input, holding, discrete: bits(16) }), ...SENSORS)).toEqual([55.2, null]);
    expect(valuesOf(read('gcu-3000', { input, holding, discrete: bits(29) }), ...SENSORS)).toEqual([null, -10.5]);
  });

  it('gives the time to service in hours, unless the service timer is off', () => {
    expect([25, 0].flatMap((tens) => values({ 64: tens }, 'engine.hoursToService'))).toEqual([1.5, null]);
  });

  it('does not shift its settings after the rows that the manual prints twice', () => {
    const names = [
      'coolant.shutdownLimit',
      'stopMethod',
      'coolDown',
      'idleTime',
      'warmUp',
      'secondDisplay',
      'remoteControl',
    ];
    const holding = { 34: 0x15, 47: 1, 48: 3, 49: 4, 50: 10, 63: 2, 65: 1 };
    expect(values(holding, ...names.map((name) => `settings.${name}`))).toEqual([
      105,
      'energiseToRun',
      3,
      4,
      10,
      'frequency',
      'enabled',
    ]);
  });

  it('has no default where the printed one is impossible, and reads a correction of 0 that it will not write', () => {
    const names = ['pickup.fitted', 'pickup.detectsOverspeed', 'pressureUnit'];
    expect(names.map((name) => settingOf('gcu-3000', name).default)).toEqual([null, null, null]);
    expect([
      settingOf('gcu-3000', 'current.correction').min,
      ...values({ 10: 0 }, 'settings.current.correction'),
    ]).toEqual([1, 0]);
  });

  it('warns of low voltage only while the engine runs, and always of oil or a shutdown', () => {
    expect(armedAlarms(withInputs('gcu-3000', 21, 24, 32))).toEqual(['warning.lowOilPressure']);
    expect(armedAlarms(withInputs('gcu-3000', 21, 24, 39))).toEqual(['warning.underVoltage', 'warning.lowOilPressure']);
    expect(armedAlarms(withInputs('gcu-3000', 5, 11))).toEqual(['shutdown.overVoltage', 'shutdown.lowOilPressure']);
  });

  it('has no coil but its modes', () => {
    expect(coilsOf('gcu-3000')).toEqual(['mode.auto 1', 'mode.off 2', 'mode.manual 3']);
  });
});

describe.each([
  ['gcu-100', 31],
  ['gcu-3000', 33],
])('%s', (id, preheat) => {
  it('follows its engine', () => {
    const plants = [0, 1, 2, 3, 4, 5, 6].map((offset) => plantOf(withInputs(id, 2, preheat + offset)));
    expect(plants.map(({ engine, step }) => `${engine} ${step?.name ?? '-'}`)).toEqual([
      'starting preheat',
      'starting cranking',
      'coolingDown coolingDown',
      'running warmingUp',
      'stopping stopping',
      'stopping stopping',
      'running -',
    ]);
    expect(plantOf(withInputs(id, 3))).toMatchObject({ mode: 'off', engine: 'stopped' });
  });

  it('knows whether its generator is live, and nothing of the load', () => {
    expect(plantOf(read(id, { input: { 0: 2200 } }))).toMatchObject({
      sources: [{ kind: 'generator', live: true, onLoad: null }],
      load: { live: null },
    });
    expect(plantOf(read(id, { input: { 0: 35 } })).sources[0].live).toBe(false);
  });

  it('warns that Manual starts the engine', () => {
    expect(
      requireModel(id)
        .profile()
        .commands.find(({ name }) => name === 'mode.manual').hazards,
    ).toContain('startsEngine');
  });
});
