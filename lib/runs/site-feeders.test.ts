// Sites with several plants, whose outages and runs must not be mixed up.
import { expect, test, vi } from 'vitest';
import { operate } from '@/server/simulator/operate';
import { counts, playOutage } from '@/test/support/played-outage';
import { plantWith, watchedSite } from '@/test/support/watched-site';
import { takePoll } from './site';

vi.setConfig({ testTimeout: 60_000 });

test('a generator whose controller is not wired to the utility makes no outage', () => {
  const [generator, theSwitch] = [plantWith(['hgm7100n']), plantWith(['ats-245-dc'])];
  operate(generator.units[0].controller, 'mode.off');
  generator.plant.utilityLevel = 0;
  const site = watchedSite([generator, theSwitch]);
  site.pass(100);
  expect(site.records().outages).toEqual([]);
  theSwitch.plant.utilityLevel = 0;
  site.pass(40);
  expect(site.records().outages).toMatchObject([{ startKnown: true, darkSeconds: { min: 14, max: 16 } }]);
});

test('a switch on another feeder does not blur the dark time', () => {
  const plants = [plantWith(['ats-245-dc']), plantWith(['ats-245-dc'])];
  const site = watchedSite(plants);
  site.pass(5);
  plants[0].plant.utilityLevel = 0;
  site.pass(100);
  expect(site.records().outages).toMatchObject([{ endedAt: null, darkSeconds: { min: 14, max: 16 } }]);
});

test.each([
  ['from the first poll', 0, 0],
  ['since it was isolated', 5, 0],
  ['and added during the outage', 0, 130],
])('a switch that is dead %s hides no outage of another', (_, deadAfter, addedAfter) => {
  const [dead, own, healthy] = [
    plantWith(['ats-245-dc']),
    plantWith(['ats-245-dc', 'hgm8151']),
    plantWith(['ats-245-dc']),
  ];
  dead.plant.engine.faults.willNotFire = true;
  const site = watchedSite([dead, own, healthy]);
  const seenBy = ({ units }) =>
    site.records().outages.filter(({ devices }) => devices.some(({ id }) => id === units[0].device.id));
  for (let second = 0; second < 600; second++) {
    dead.plant.utilityLevel = Number(second < deadAfter);
    dead.units[0].silent = second < addedAfter;
    own.plant.utilityLevel = Number(second % 300 < 120 || second % 300 >= 180);
    site.pass(1);
  }
  expect(seenBy(dead)).toMatchObject([{ open: true, endedAt: null }]);
  expect(seenBy(own)).toMatchObject([
    { open: false, losses: 1 },
    { open: false, losses: 1 },
  ]);
  seenBy(own).forEach(({ darkSeconds }, index) => {
    const truth = (own.darkEdges[index * 4 + 1] - own.darkEdges[index * 4]) / 1000;
    expect(darkSeconds.min).toBeLessThanOrEqual(truth);
    expect(darkSeconds.max).toBeGreaterThanOrEqual(truth);
    expect(darkSeconds.max - darkSeconds.min).toBeLessThanOrEqual(2);
  });
});

test('a switch that has never fed its load neither blurs an outage nor joins it to the next', () => {
  const [own, idle] = [plantWith(['ats-245-dc']), plantWith(['ats-245-dc'])];
  const site = watchedSite([own, idle], (poll) => {
    const sources = poll.plant.sources.map((source) => ({ ...source, onLoad: false }));
    const unfed = { ...poll.plant, sources, load: { ...poll.plant.load, live: false } };
    takePoll(site.scene, poll.device.id === idle.units[0].device.id ? { ...poll, plant: unfed } : poll);
  });
  site.pass(5);
  playOutage(site);
  const outage = { open: false, losses: 1, darkSeconds: { min: 14, max: 16 } };
  expect(playOutage(site).outages).toMatchObject([outage, outage]);
});

test('one generator behind two switches', () => {
  const site = watchedSite([plantWith(['ats-245-dc', 'hgm8151']), plantWith(['ats-245-dc'])]);
  site.pass(5);
  const records = playOutage(site);
  expect(counts(records)).toEqual([1, 1, 4]);
  expect(records.runs[0].devices).toHaveLength(3);
});

test('a switch that has been seen to have its own generator keeps its own runs', () => {
  const plants = [plantWith(['ats-245-dc']), plantWith(['amf-10'])];
  const site = watchedSite(plants);
  site.pass(5);
  operate(plants[0].units[0].controller, 'mode.test');
  site.pass(60);
  operate(plants[0].units[0].controller, 'mode.auto');
  site.pass(90);
  expect(counts(playOutage(site))).toEqual([1, 3, 6]);
});
