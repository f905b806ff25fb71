import { expect, test, vi } from 'vitest';
import { ask, look, order, simulatedSite, stepOrSource, watch } from '@/test/support/simulated-site';

vi.setConfig({ testTimeout: 60_000 });

function setUp(options = {}) {
  const site = simulatedSite({ controllers: [{ model: 'hat820', variant: { options } }] });
  const [hat] = site.controllers;
  const write = (coil, on = true) => ask(hat, `05 ${coil.toString(16)} ${on ? 'ff' : '00'} 00`);
  const story = (seconds) => order(watch(site, hat, seconds, stepOrSource)).join(' ');
  return { site, hat, plant: site.plant, write, story };
}

test('at rest it is in Auto on S1, which is the master', () => {
  const { hat } = setUp();
  expect(ask(hat, '03 01 f4 00 04')).toBe('03 08 05 00 00 01 01 02 00 00');
  expect(look(hat)).toMatchObject({ mode: 'auto', step: null, alarms: [], load: { live: true } });
  expect(look(hat).load.kw).toBeGreaterThan(100);
});

test('it carries the load through an outage, and counts it', () => {
  const { hat, plant, story } = setUp();
  plant.utilityLevel = 0;
  expect(story(30)).toBe('utility startDelay waitingForGenerator transferDelay transferring generator');
  plant.utilityLevel = 1;
  expect(story(120)).toBe('returnDelay transferring coolingDown utility');
  const counters = ['counters.autoTransfers', 'counters.outageTransfers', 'source2.closings', 'generator.startSignal'];
  expect(counters.map(look(hat).value)).toEqual([2, 1, 1, false]);
});

test('the generator and the breakers obey only in Manual, where an outage starts nothing', () => {
  const { plant, write, story } = setUp();
  write(15010);
  write(15001);
  expect(story(5)).toBe('utility');
  write(15004, false);
  plant.utilityLevel = 0;
  expect(story(20)).toBe('utility');
  write(15010);
  expect(story(20)).toBe('waitingForGenerator utility');
  write(15002);
  expect(story(5)).toBe('transferring generator');
  write(15001);
  write(15011);
  expect(story(5)).toMatch(/open$/);
  expect(plant.startSignal).toBe(false);
});

test('two utilities follow the master', () => {
  const { hat, plant, write, story } = setUp({ source2: 'utility' });
  write(15006);
  expect(story(10)).toBe('transferring utility2');
  expect(look(hat).sources[1].volts).toBeGreaterThan(200);
  plant.utility2Level = 0;
  expect(story(10)).toBe('utility2 transferring utility');
});

test('the second generator stands in for one that will not start', () => {
  const { hat, plant, story } = setUp({ source1: 'generator' });
  plant.engine.faults.willNotFire = true;
  expect(story(150)).toMatch(/generator2$/);
  expect(look(hat).alarms).toContain('shutdown.source1Generator');
});

test('a jammed switch is a fault, latched until it is reset', () => {
  const { hat, plant, write, story } = setUp();
  plant.faults.switchJammed = true;
  plant.utilityLevel = 0;
  story(30);
  plant.faults.switchJammed = false;
  expect(story(10)).toBe('utility');
  expect(ask(hat, '03 01 f7 00 01')).toBe('03 02 00 04');
  write(15007);
  expect(story(10)).toBe('transferring generator');
  expect(look(hat).alarms).toEqual([]);
});

test('Remote Inhibit shows in 509.12 and leaves a write without effect', () => {
  const { hat, write } = setUp();
  hat.spec.locked = true;
  write(15004, false);
  expect([look(hat).mode, ask(hat, '03 01 fd 00 01')]).toEqual(['auto', '03 02 18 00']);
});

test('it refuses what its manual does not list', () => {
  const { hat } = setUp();
  const requests = ['03 01 fd 00 02', '03 03 e8 00 7e', '05 3a 9b ff 00', '06 04 4c 00 01', '11'];
  expect(requests.map((request) => ask(hat, request))).toEqual(['83 02', '83 03', '85 02', '86 02', '91 01']);
});
