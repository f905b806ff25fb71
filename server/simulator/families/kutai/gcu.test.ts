import { describe, expect, test, vi } from 'vitest';
import { ask, look, order, simulatedSite, watch } from '@/test/support/simulated-site';

vi.setConfig({ testTimeout: 60_000 });

const [AUTO, OFF, MANUAL, EMERGENCY_STOP] = [1, 2, 3, 4].map((address) => `05 00 0${address} ff 00`);

function setUp(model, settings = {}) {
  const site = simulatedSite({ controllers: [{ model: 'ats-245-dc' }, { model, settings }] });
  const [ats, gcu] = site.controllers;
  const steps = (seconds) =>
    watch(site, gcu, seconds, ({ step, engine, alarms }) => [step?.name ?? engine, ...alarms].join());
  const after = (seconds, request) => {
    if (request) expect(ask(gcu, request)).toBe(request);
    site.advance(seconds * 1000);
    return look(gcu);
  };
  return { ats, gcu, plant: site.plant, steps, after };
}

describe.each(['gcu-100', 'gcu-3000'])('%s', (model) => {
  test('runs while its switch asks, and cools down afterwards', () => {
    const { ats, plant, steps, after } = setUp(model, { 'settings.coolDown': 1 });
    plant.utilityLevel = 0;
    expect(order(steps(60))).toEqual(['stopped', 'preheat', 'cranking', 'running']);
    expect(look(ats).load.live).toBe(true);
    expect(after(1).value('engine.remoteStartSignal')).toBe(true);
    expect(after(1).value('generator.currentL1')).toBeGreaterThan(250);
    plant.utilityLevel = 1;
    expect(steps(130).slice(1, 3)).toEqual([
      ['coolingDown', 60],
      ['stopping', 10],
    ]);
  });

  test('starts in Manual, and not in Off', () => {
    const { plant, after } = setUp(model);
    expect(after(20, MANUAL).engine).toBe('running');
    plant.utilityLevel = 0;
    expect(after(60, OFF)).toMatchObject({ mode: 'off', engine: 'stopped', alarms: [] });
  });

  test.each([
    ['willNotFire', 'shutdown.failedToStart'],
    ['oilLost', 'shutdown.lowOilPressure'],
    ['coolingFailed', 'shutdown.highTemperature'],
    ['emergencyStop', 'shutdown.emergencyStop'],
  ])('holds the shutdown for %s until Off', (fault, alarm) => {
    const { plant, after } = setUp(model);
    plant.engine.faults[fault] = true;
    after(600, MANUAL);
    plant.engine.faults[fault] = false;
    expect(after(60, AUTO)).toMatchObject({ engine: 'stopped', alarms: [alarm] });
    expect(after(60, OFF).alarms).toEqual([]);
  });

  test('only warns of a fault that it is set to warn of, for as long as it lasts', () => {
    const { gcu, plant, after } = setUp(model, {
      'settings.generator.overVoltage': 200,
      'settings.generator.overVoltageAction': 'warning',
      'settings.fuel.switch': 'normallyOpen',
      'settings.input2.switch': 'normallyOpen',
    });
    plant.engine.record.fuelPercent = 10;
    gcu.contacts.input1 = gcu.contacts.input2 = true;
    const alarms = ['warning.overVoltage', 'warning.lowFuel', 'warning.input2'];
    expect(after(40, MANUAL)).toMatchObject({ engine: 'running', alarms });
    plant.engine.record.fuelPercent = 90;
    expect(after(30, AUTO).alarms).toEqual(['warning.input2']);
  });
});

test('only a GCU-100 has an emergency stop coil', () => {
  const { after } = setUp('gcu-100');
  after(20, MANUAL);
  expect(after(20, EMERGENCY_STOP)).toMatchObject({ engine: 'stopped', alarms: ['shutdown.emergencyStop'] });
  expect(ask(setUp('gcu-3000').gcu, EMERGENCY_STOP)).toBe('85 02');
});

test('a GCU-3000 gives oil pressure in psi, and counts down to its service', () => {
  const { after } = setUp('gcu-3000', { 'settings.serviceInterval': 10 });
  const { value } = after(4 * 3600 + 30, MANUAL);
  expect(value('engine.oilPressure')).toBeCloseTo(58, 0);
  expect(['engine.hoursToService.minutes', 'engine.hoursToService'].map(value)).toEqual([360, 6]);
  expect(after(6 * 3600).alarms).toEqual(['warning.maintenanceDue']);
});
