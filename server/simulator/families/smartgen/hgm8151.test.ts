import { expect, test, vi } from 'vitest';
import { ask, look, order, simulatedSite, stepOrSource, watch } from '@/test/support/simulated-site';

vi.setConfig({ testTimeout: 60_000 });

const key = (coil) => `05 00 0${coil} ff 00`;
const [START, STOP, AUTO, MANUAL] = [0, 1, 3, 4].map(key);

function setUp(...others) {
  const site = simulatedSite({ controllers: [{ model: 'hgm8151' }, ...others] });
  const [hgm] = site.controllers;
  const statuses = (seconds) => order(watch(site, hgm, seconds, ({ value }) => value('engine.status')));
  return { site, hgm, plant: site.plant, statuses };
}

test('at rest it shows its sensors, counters and clock, and no value for a sensor that it lacks', () => {
  const { hgm } = setUp();
  const { value, image } = look(hgm);
  expect(['engine.runHours', 'engine.starts', 'engine.fuelLevel', 'clock.now'].map(value)).toEqual([
    100,
    40,
    80,
    '2026-01-05 12:00:00',
  ]);
  expect(ask(hgm, '03 00 a3 00 01')).toBe('03 02 7f ff');
  expect(image.reading('ecu.oilTemperature')).toEqual({ value: null, quality: 'unavailable' });
  expect(ask(hgm, '03 00 00 00 01')).toBe('03 02 02 00');
});

test('alone, it senses the outage, moves the load and brings it back', () => {
  const { site, hgm, plant } = setUp();
  plant.utilityLevel = 0;
  expect(order(watch(site, hgm, 30, stepOrSource))).toEqual(
    'utility startDelay preheat cranking warmingUp transferDelay transferring generator'.split(' '),
  );
  const { load, value, alarms } = look(hgm);
  expect(load.kw).toBeGreaterThan(100);
  expect(value('engine.speed')).toBeCloseTo(1800, -1);
  expect(value('engine.starts')).toBe(41);
  expect(alarms).toEqual([]);

  plant.utilityLevel = 1;
  expect(order(watch(site, hgm, 120, stepOrSource))).toEqual(
    'generator returnDelay transferring coolingDown stopping utility'.split(' '),
  );
});

test('behind a switch it waits for the start signal', () => {
  const { site, plant, statuses } = setUp({ model: 'ats-245-dc' });
  const ats = site.controllers[1];
  ask(ats, '05 00 02 ff 00');
  plant.utilityLevel = 0;
  expect(statuses(60)).toEqual(['standby']);
  ask(ats, '05 00 01 ff 00');
  expect(statuses(40)).toEqual('standby preheat cranking safetyDelay warmingUp waitingForLoad running'.split(' '));
  plant.utilityLevel = 1;
  expect(statuses(130)).toEqual('running waitingForLoad coolingDown stopSolenoid standby'.split(' '));
});

test('an hour on load burns fuel, warms the engine and counts', () => {
  const { site, hgm, plant } = setUp();
  plant.utilityLevel = 0;
  site.advance(3_600_000);
  const { value } = look(hgm);
  expect(value('engine.runHours')).toBe(101);
  expect(value('engine.fuelLevel')).toBe(77);
  expect(value('engine.coolantTemperature')).toBeGreaterThan(80);
  expect(value('generator.energy') - 8000).toBeCloseTo(118, -1);
});

test('Start works only in Manual, Stop cools first, and a second Stop does not', () => {
  const { site, hgm, statuses } = setUp();
  ask(hgm, START);
  expect(statuses(5)).toEqual(['standby']);
  ask(hgm, MANUAL);
  ask(hgm, START);
  expect(statuses(15).at(-1)).toBe('waitingForLoad');
  ask(hgm, STOP);
  expect(watch(site, hgm, 3, ({ step }) => `${step.name} ${step.secondsLeft}`)).toEqual(
    [60, 59, 58].map((left) => [`coolingDown ${left}`, 1]),
  );
  ask(hgm, STOP);
  expect(statuses(15)).toEqual(['stopSolenoid', 'standby']);
  expect(look(hgm).mode).toBe('off');
});

test('three failed cranks are a shutdown, latched until Stop', () => {
  const { hgm, plant, statuses } = setUp();
  plant.engine.faults.willNotFire = true;
  plant.utilityLevel = 0;
  expect(statuses(90).filter((status) => status === 'cranking')).toHaveLength(3);
  plant.engine.faults.willNotFire = false;
  ask(hgm, AUTO);
  expect(statuses(30)).toEqual(['standby']);
  expect(ask(hgm, '03 00 00 00 02')).toBe('03 04 02 23 01 00');

  ask(hgm, STOP);
  expect(look(hgm).alarms).toEqual([]);
  ask(hgm, AUTO);
  expect(statuses(30).at(-1)).toBe('running');
});

test('the emergency stop drops the load, and cannot be reset while it is pressed', () => {
  const { site, hgm, plant } = setUp();
  plant.utilityLevel = 0;
  site.advance(60_000);
  plant.engine.faults.emergencyStop = true;
  site.advance(15_000);
  ask(hgm, STOP);
  expect(look(hgm)).toMatchObject({ engine: 'stopped', load: { live: false } });
  expect(ask(hgm, '03 00 01 00 01')).toBe('03 02 00 01');
  plant.engine.faults.emergencyStop = false;
  ask(hgm, STOP);
  expect(look(hgm).alarms).toEqual([]);
});

test.each([
  ['fuel that runs out', ({ record }) => (record.fuelPercent = 0.5), ['shutdown.underspeed', 'warning.lowFuel']],
  ['failed cooling', ({ faults }) => (faults.coolingFailed = true), ['shutdown.highTemperature']],
])('%s stops the engine', (_, spoil, expected) => {
  const { site, hgm, plant } = setUp();
  spoil(plant.engine);
  plant.utilityLevel = 0;
  site.advance(3_600_000);
  const { alarms, engine } = look(hgm);
  expect(alarms.filter((alarm) => !alarm.startsWith('summary.'))).toEqual(expected);
  expect(engine).toBe('stopped');
});

test('a failed charger becomes a battery warning within days', () => {
  const { site, hgm, plant } = setUp();
  plant.engine.faults.chargerFailed = true;
  site.advance(3 * 86_400_000);
  expect(look(hgm).alarms).toEqual(['summary.alarm', 'summary.warning', 'warning.lowBattery']);
});

test('only its counters, clock and power targets can be written', () => {
  const { site, hgm } = setUp();
  for (const request of ['06 00 c7 01 f4', '06 00 e5 00 05', '06 11 00 01 f4']) expect(ask(hgm, request)).toBe(request);
  site.advance(1000);
  expect(['engine.runHours', 'clock.now', 'parallel.activePowerTarget'].map(look(hgm).value)).toEqual([
    500,
    '2026-01-05 05:00:01',
    50,
  ]);
  const refused = ['06 00 8e 00 01', '05 00 02 ff 00', '03 01 38 00 02', '04 00 00 00 01', '11'];
  expect(refused.map((request) => ask(hgm, request))).toEqual(['86 02', '85 02', '83 02', '84 01', '91 01']);
});
