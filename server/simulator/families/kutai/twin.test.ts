import { expect, test, vi } from 'vitest';
import { ask, look, order, simulatedSite, stepOrSource, watch } from '@/test/support/simulated-site';

vi.setConfig({ testTimeout: 60_000 });

const [AUTO, OFF, BYPASS] = ['05 00 01 ff 00', '05 00 02 ff 00', '05 00 03 ff 00'];
const HOUR_MS = 3_600_000;
const START = ['waitingForGenerator', 'transferDelay', 'transferring'];

function setUp(model, settings = {}, faults = []) {
  const site = simulatedSite({ controllers: [{ model, settings }], faults });
  const [ats] = site.controllers;
  function after(elapsedMs) {
    site.advance(elapsedMs);
    return stepOrSource(look(ats));
  }
  return { ats, plant: site.plant, after, steps: (seconds) => order(watch(site, ats, seconds, stepOrSource)) };
}

test('the ATS-332 gives each generator its own turn', () => {
  const { ats, plant, steps, after } = setUp('ats-332', {
    'settings.duty.generator1Hours': 1,
    'settings.duty.generator2Hours': 3,
  });
  expect(steps(40)).toEqual([...START, 'generator']);
  expect(look(ats).value('duty.timeLeft')).toBe(60);
  expect([1.1, 2.8, 0.2].map((hours) => after(hours * HOUR_MS))).toEqual(['generator2', 'generator2', 'generator']);
  expect(plant.engine2.record.runHours).toBeCloseTo(103, 1);
});

test('a bypass hands over, and the relieved generator cools and stops', () => {
  const { ats, plant, steps, after } = setUp('ats-342');
  after(60_000);
  ask(ats, BYPASS);
  expect(look(ats).image.holds(ats.registers.profile.commands[2].confirmedBy)).toBe(true);
  expect(steps(130)).toEqual([...START, 'coolingDown', 'generator2']);
  expect([plant.engine.firing, look(ats).value('duty.bypass'), look(ats).alarms]).toEqual([false, false, []]);
});

test('Off stops both, and refuses a bypass', () => {
  const { ats, after } = setUp('ats-332');
  after(60_000);
  ask(ats, OFF);
  after(90_000);
  expect([look(ats).engine, ask(ats, BYPASS), ask(ats, '06 00 00 00 02')]).toEqual(['stopped', '85 55', '86 03']);
});

test('the other generator takes over from one that dies, until none is left', () => {
  const { ats, plant, after } = setUp('ats-342');
  after(60_000);
  plant.engine.record.fuelPercent = 0;
  expect([after(60_000), look(ats).alarms]).toEqual(['generator2', ['generator.abnormal']]);
  expect(after(9 * HOUR_MS)).toBe('generator2');
  plant.engine2.record.fuelPercent = 0;
  after(60_000);
  expect(look(ats).alarms).toContain('duty.bothFailed');
});

test('a failure to start is kept until Off', () => {
  const { ats, after } = setUp('ats-332', {}, ['fail-to-start']);
  expect([after(120_000), look(ats).alarms]).toEqual(['generator2', ['generator.failedToStart']]);
  ask(ats, OFF);
  expect(look(ats).alarms).toEqual([]);
});

test('a jammed switch leaves the load with the generator that has it', () => {
  const { ats, plant, after } = setUp('ats-332');
  after(60_000);
  plant.faults.switchJammed = true;
  ask(ats, BYPASS);
  expect([after(120_000), look(ats).alarms]).toEqual(['generator', ['generator2.transferFailed']]);
});

test.each([
  ['generator2', ['generator2', 'generator2', 'generator2']],
  ['byStarts', ['generator', 'generator', 'generator2']],
])('the ATS-342 with the lead %s starts %j', (lead, expected) => {
  const { ats, after } = setUp('ats-342', { 'settings.duty.lead': lead, 'settings.duty.starts': 2 });
  const run = () => {
    ask(ats, AUTO);
    const leader = after(9 * HOUR_MS);
    ask(ats, OFF);
    after(120_000);
    return leader;
  };
  expect([run(), run(), run()]).toEqual(expected);
});
