import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plantWith, watchedSite } from '@/test/support/watched-site';

const SITES = [
  'ats-245-dc',
  'ats-plc',
  'hat820',
  'amf-10',
  'hgm7100n',
  'ats-245-dc hgm8151',
  'ats-plc gcu-3000',
  'hat820 hgm7100n',
];
/** The simulator moves in steps. */
const STEP_MS = 100;

const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((count) => count / 10);
const interval = fc.integer({ min: 2, max: 200 }).map((count) => count * 100);
const scenario = fc.record({
  models: fc.constantFrom(...SITES),
  pollMs: fc.tuple(interval, interval),
  lostAt: tenths(21, 40),
  lasts: tenths(45, 90),
  gaps: fc.array(fc.record({ unit: fc.nat(1), from: tenths(21, 150), lasts: tenths(1, 20) }), { maxLength: 2 }),
  restartAt: tenths(21, 150),
});

function expectWithin(moment, atMs) {
  expect(Date.parse(moment.earliest)).toBeLessThanOrEqual(atMs);
  expect(Date.parse(moment.latest)).toBeGreaterThanOrEqual(atMs);
}

function expectBounds({ min, max }, ms) {
  expect(min * 1000).toBeLessThanOrEqual(ms + STEP_MS);
  expect((max ?? Infinity) * 1000).toBeGreaterThanOrEqual(ms - STEP_MS);
}

function check({ models, pollMs, lostAt, lasts, gaps, restartAt }) {
  const plant = plantWith(models.split(' '), { pollMs });
  const site = watchedSite([plant]);
  const truth = {};
  for (let tick = 0; tick < 2400; tick++) {
    const is = (seconds) => tick === Math.round(seconds * 10);
    if (is(lostAt)) truth.lost = site.setUtility(0);
    if (is(lostAt + lasts)) truth.back = site.setUtility(1);
    if (is(restartAt)) site.restart();
    plant.units.forEach((each, index) => {
      each.silent = gaps.some(
        (gap) => gap.unit === index && tick >= gap.from * 10 && tick < (gap.from + gap.lasts) * 10,
      );
    });
    site.pass(0.1);
    if (plant.plant.position === 'generator') truth.transferred ??= site.now();
    if (truth.transferred && plant.plant.position === 'utility') truth.retransferred ??= site.now();
  }

  const { outages, runs, transfers } = site.records();
  // Two gaps and a slow poll can hide it all.
  expect(outages.length).toBeLessThanOrEqual(1);
  expect(runs.length).toBeLessThanOrEqual(1);
  if (gaps.length === 0) expect([outages.length, runs.length]).toEqual([1, 1]);
  const [dark, lit, darkAgain, litAgain] = plant.darkEdges;
  for (const { timeline, darkSeconds, seconds, open } of outages) {
    expect(open).toBe(false);
    expectWithin(timeline.utilityLost, truth.lost);
    expectWithin(timeline.utilityBack, truth.back);
    if (timeline.transferred) expectWithin(timeline.transferred, truth.transferred);
    if (timeline.retransferred) expectWithin(timeline.retransferred, truth.retransferred);
    expectBounds(darkSeconds, lit - dark);
    expectBounds(seconds, truth.back - truth.lost);
  }
  for (const { timeline, endedAt } of runs) {
    expect(endedAt).not.toBeNull();
    if (timeline.loaded) expectWithin(timeline.loaded, truth.transferred);
  }
  for (const { to, timeline, darkSeconds } of transfers) {
    expectWithin(timeline.arrived, to === 'generator' ? truth.transferred : truth.retransferred);
    expectBounds(darkSeconds, to === 'generator' ? lit - dark : litAgain - darkAgain);
  }
}

test('the ranges hold the true times, whatever the poll intervals, gaps and restarts', { timeout: 120_000 }, () => {
  fc.assert(fc.property(scenario, check), { seed: 6, numRuns: 100 });
});
