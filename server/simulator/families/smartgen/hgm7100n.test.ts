import { expect, test, vi } from 'vitest';
import { ask, look, order, simulatedSite, stepOrSource, watch } from '@/test/support/simulated-site';

vi.setConfig({ testTimeout: 60_000 });

function setUp(options = {}, model = 'hgm7100n') {
  const site = simulatedSite({ controllers: [{ model, variant: { options } }] });
  const [hgm] = site.controllers;
  const press = (coil, on = true) => ask(hgm, `05 00 ${coil.toString(16).padStart(2, '0')} ${on ? 'ff' : '00'} 00`);
  return { site, hgm, plant: site.plant, press };
}

test('it carries the load through an outage, with frequency in tenths', () => {
  const { site, hgm, plant } = setUp();
  expect(ask(hgm, '03 00 40 00 01')).toBe('03 02 02 58');
  plant.utilityLevel = 0;
  expect(order(watch(site, hgm, 30, stepOrSource)).join(' ')).toBe(
    'utility startDelay preheat cranking warmingUp transferring generator',
  );
  site.advance(3_600_000);
  expect(ask(hgm, '03 00 c1 00 01')).toBe('03 02 00 02');
  expect(look(hgm).value('counters.thisRun')).toBeCloseTo(1, 1);
  expect(look(hgm).alarms).toEqual([]);
});

test('the lock holds the engine back, and no register shows it', () => {
  const { site, hgm, plant, press } = setUp();
  const before = [...hgm.read('holding', 0, 285)];
  press(30);
  expect([...hgm.read('holding', 0, 285)]).toEqual(before);
  plant.utilityLevel = 0;
  site.advance(30_000);
  expect(look(hgm).engine).toBe('stopped');
  press(30, false);
  site.advance(30_000);
  expect(look(hgm).engine).toBe('running');
});

test.each([
  ['toggles', [6, 6, 5, 5], 'generator open utility open'],
  ['openClose', [5, 6, 6, 5], 'utility generator generator open'],
  ['closeOpen', [6, 5, 5, 6], 'utility generator generator open'],
])('breaker keys as %s', (breakerKeys, coils, expected) => {
  const { site, plant, press } = setUp({ breakerKeys });
  [4, 0].forEach((coil) => press(coil));
  site.advance(20_000);
  expect(coils.map((coil) => press(coil) && plant.position).join(' ')).toBe(expected);
});

test.each([
  ['hgm7100n', 19, 25],
  ['hgm8151', 20, 19],
])('%s has its first output at coil %i, and none at %i', (model, first, absent) => {
  const { hgm, press } = setUp({}, model);
  press(first);
  expect(ask(hgm, '03 00 25 00 01')).toBe('03 02 00 04');
  press(first, false);
  expect([ask(hgm, '03 00 25 00 01'), press(absent)]).toEqual(['03 02 00 00', '85 02']);
});

test('each energy counter keeps what is written to it', () => {
  const { site, hgm } = setUp();
  for (const request of ['06 00 cd 00 64', '06 00 ce 00 00', '06 00 cb 00 0a', '06 00 cc 00 00']) ask(hgm, request);
  site.advance(1000);
  expect(['generator.energy', 'generator.reactiveEnergy'].map(look(hgm).value)).toEqual([1, 10]);
});
