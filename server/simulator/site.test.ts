import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ask, look, simulatedSite } from '@/test/support/simulated-site';
import { SIMULATED_MODELS } from './families';
import { followClock } from './site';
import { siteFor } from './usual-site';

vi.setConfig({ testTimeout: 60_000 });

const PAIR = [{ model: 'ats-245-dc' }, { model: 'hgm8151' }];

test.each(SIMULATED_MODELS)('a healthy %s is in Auto with no alarm, all day', (model) => {
  const site = siteFor({ model }, { startMs: Date.UTC(2026, 0, 5, 12) });
  // With no utility, a generator is always running.
  const engine = site.plant.sources.includes('utility') ? 'stopped' : 'running';
  site.advance(1_800_000);
  for (let hour = 0; hour < 24; hour++) {
    expect(look(site.controllers[0])).toMatchObject({ mode: 'auto', engine, step: null, alarms: [] });
    site.advance(3_600_000);
  }
});

test('the same seed gives the same readings however often they are read, and another seed does not', () => {
  const voltsAfterAMinute = (seed, reads) => {
    const site = simulatedSite({ seed, controllers: PAIR });
    for (let read = 0; read < reads; read++) {
      site.advance(60_000 / reads);
      look(site.controllers[0]);
    }
    return ask(site.controllers[0], '04 00 00 00 04');
  };
  expect(voltsAfterAMinute(1, 1)).toBe(voltsAfterAMinute(1, 60));
  expect(voltsAfterAMinute(2, 1)).not.toBe(voltsAfterAMinute(1, 1));
});

test('one long advance runs an outage as many short ones do', () => {
  const runHours = (advances) => {
    const site = simulatedSite({ controllers: PAIR });
    for (const level of [0, 1]) {
      site.plant.utilityLevel = level;
      for (let count = 0; count < advances; count++) site.advance(600_000 / advances);
    }
    return site.plant.engine.record.runHours;
  };
  expect(runHours(1)).toBeGreaterThan(100.15);
  expect(runHours(1)).toBeCloseTo(runHours(6000), 4);
});

test('a clock that steps back does not stop the site', () => {
  const site = simulatedSite({ controllers: PAIR });
  const startMs = site.plant.nowMs;
  const times = [5_000_000, 1000, 3000];
  const catchUp = followClock(site, () => times.shift());
  catchUp();
  catchUp();
  expect(site.plant.nowMs - startMs).toBe(2000);
});

test.each([
  ['a switch and a generator', PAIR],
  ['a lone switch', PAIR.slice(0, 1)],
  ['a lone ATS-PLC', [{ model: 'ats-plc' }]],
  ['a lone generator', PAIR.slice(1)],
])('whatever has happened to %s, Auto finds the load a source', (_, controllers) => {
  const event = fc.record({
    level: fc.constantFrom(0, 0.7, 1),
    coil: fc.option(fc.integer({ min: 0, max: 11 })),
    at: fc.nat(controllers.length - 1),
    waitMs: fc.integer({ min: 100, max: 20_000 }),
  });
  const settles = fc.property(fc.array(event, { maxLength: 12 }), fc.boolean(), (events, utilityBack) => {
    const site = simulatedSite({ controllers });
    for (const { level, coil, at, waitMs } of events) {
      site.plant.utilityLevel = level;
      if (coil !== null) ask(site.controllers[at], `05 00 0${coil.toString(16)} ff 00`);
      site.advance(waitMs);
    }
    site.plant.utilityLevel = Number(utilityBack);
    for (const controller of site.controllers) {
      controller.writeCoil(
        controller.registers.profile.commands.find(({ name }) => name === 'mode.auto').write.address,
        true,
      );
    }
    site.advance(300_000);
    for (const controller of site.controllers) {
      const { sources, load, engine, step, alarms } = look(controller);
      expect(sources.map(({ onLoad }) => onLoad)).toEqual([utilityBack, !utilityBack]);
      expect([load.live, engine, step, alarms]).toEqual([true, utilityBack ? 'stopped' : 'running', null, []]);
    }
  });
  fc.assert(settles, { seed: 1, numRuns: 150 });
});
