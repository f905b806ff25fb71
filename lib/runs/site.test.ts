import { describe, expect, test, vi } from 'vitest';
import { operate } from '@/server/simulator/operate';
import { plantWith, watchedSite } from '@/test/support/watched-site';
import { outageSchema, runSchema, transferSchema } from '../api/runs';
import { forget, takePoll } from './site';

vi.setConfig({ testTimeout: 60_000 });

function start(models, spec = {}) {
  const plant = plantWith(models, spec);
  const site = watchedSite([plant]);
  site.pass(5);
  return { ...plant, ...site, press: (name, unit = 0) => operate(plant.units[unit].controller, name) };
}

function playOutage(site, seconds = 60) {
  site.setUtility(0);
  site.pass(seconds);
  site.setUtility(1);
  site.pass(90);
  return site.records();
}

const counts = ({ outages, runs, transfers }) => [outages.length, runs.length, transfers.length];
const moves = ({ transfers }) => transfers.map(({ from, to, cause }) => `${from}>${to} ${cause}`);

describe.each([
  'ats-245-dc',
  'ats-plc',
  'hat820',
  'amf-10',
  'hgm8151',
  'ats-245-dc hgm8151',
  'ats-plc gcu-3000',
  'hat820 hgm7100n',
])('%s', (names) => {
  const models = names.split(' ');

  test('an outage is one outage, one run and two transfers', () => {
    const site = start(models);
    const records = playOutage(site);
    expect(counts(records)).toEqual([1, 1, 2]);
    const [outage, run] = [outageSchema.parse(records.outages[0]), runSchema.parse(records.runs[0])];
    expect(outage).toMatchObject({ open: false, startKnown: true, losses: 1, gaps: [], darkAgain: [] });
    expect(outage.runIds).toEqual([run.id]);
    const times = Object.values(outage.timeline).map((moment) => moment?.latest);
    expect(times).not.toContain(undefined);
    expect(times).toEqual(times.toSorted());
    expect(outage.darkSeconds.max - outage.darkSeconds.min).toBeLessThanOrEqual(models[0] === 'ats-plc' ? 5 : 2);
    expect(run).toMatchObject({ cause: 'outage', outageId: outage.id, ending: 'normal', deviceName: models.at(-1) });
    expect(run.darkSeconds).toEqual(outage.darkSeconds);
    expect(run.devices).toHaveLength(models.length);
    expect(run.timeline.unloaded.latest > run.timeline.loaded.latest).toBe(true);
    expect(moves(records)).toEqual(['utility>generator outage', 'generator>utility outage']);
    expect(transferSchema.parse(records.transfers[0])).toMatchObject({ deviceName: models[0], runId: run.id });
  });

  test('a start failure leaves the load dark to the end', () => {
    const site = start(models);
    site.plant.engine.faults.willNotFire = true;
    const records = playOutage(site, 120);
    expect(counts(records)).toEqual([1, 1, 0]);
    expect(records.runs[0]).toMatchObject({ ending: 'failedToStart', timeline: { powerGood: null }, profile: [] });
    expect(records.outages[0].darkSeconds.min).toBeGreaterThanOrEqual(119);
  });

  test('a shutdown on load is a second darkness, and no second run', () => {
    const site = start(models);
    site.setUtility(0);
    site.pass(60);
    site.plant.engine.faults.emergencyStop = true;
    const { outages, runs } = playOutage(site, 40);
    expect(runs.map(({ ending }) => ending)).toEqual([/hgm|gcu|amf/.test(names) ? 'shutdown' : 'stoppedOnLoad']);
    expect(outages).toMatchObject([{ open: false, darkAgain: [{}] }]);
    expect(outages[0].darkAgain[0].seconds.min).toBeGreaterThan(35);
    expect(outages[0].darkSeconds.max).toBeLessThan(35);
  });
});

test('an open outage has no end, and no upper bound while the load is dark', () => {
  const site = start(['ats-245-dc']);
  site.setUtility(0);
  site.pass(3);
  expect(site.records().outages).toMatchObject([{ endedAt: null, open: true, darkSeconds: { min: 2, max: null } }]);
});

test('a blink of one poll', () => {
  const records = playOutage(start(['ats-245-dc', 'hgm8151']), 1);
  expect(counts(records)).toEqual([1, 0, 0]);
  expect(records.outages[0]).toMatchObject({ open: false, darkSeconds: { min: 0, max: 2 } });
});

test('a utility that fails again during the return is the same outage, but not once the load is back', () => {
  const site = start(['ats-245-dc', 'hgm8151']);
  for (const [level, seconds] of [
    [0, 40],
    [1, 5],
    [0, 20],
    [1, 16],
  ]) {
    site.setUtility(level);
    site.pass(seconds);
  }
  const { outages, runs } = playOutage(site);
  expect(outages).toMatchObject([{ losses: 2 }, { losses: 1, runIds: [runs[0].id] }]);
  expect(runs).toHaveLength(1);
});

test('a test is a run with no outage, whose cool-down is kept apart', () => {
  const site = start(['ats-245-dc', 'hgm8151']);
  site.pass(100);
  site.press('mode.test');
  site.pass(200);
  site.plant.spec.loadKw = 150;
  site.pass(100);
  site.press('mode.auto');
  site.pass(60);
  const records = site.records();
  expect(counts(records)).toEqual([0, 1, 2]);
  expect(moves(records)).toEqual(['utility>generator test', 'generator>utility test']);
  const [run] = records.runs;
  expect(run).toMatchObject({ cause: 'test', atStart: { coolantCelsius: 38 }, restedSeconds: { max: null } });
  expect(run.timeline.called).not.toBeNull();
  expect(run.restedSeconds.min).toBeGreaterThan(100);
  expect(run.crankToPowerSeconds.max).toBeLessThan(6);
  expect(run.darkSeconds.max).toBeLessThanOrEqual(3);
  expect(run.profile.slice(1).map(({ from }) => from)).toEqual(run.profile.slice(0, -1).map(({ to }) => to));
  expect(run.profile.at(-1)).toMatchObject({ coolingDown: true, onLoad: false });
  const loaded = run.profile.filter(({ onLoad, kw }) => onLoad && kw.min > 0);
  expect(loaded.length).toBeGreaterThanOrEqual(5);
  expect(loaded.filter(({ kw }) => kw.max > 1.1 * kw.min)).toEqual([]);
});

test('a lone generator has runs and nothing else', () => {
  const site = start(['gcu-3000']);
  site.press('mode.manual');
  site.pass(60);
  site.press('mode.off');
  site.pass(60);
  expect(counts(site.records())).toEqual([0, 1, 0]);
  expect(site.records().runs[0]).toMatchObject({ cause: 'manual', ending: 'normal', darkSeconds: null });
  expect(site.records().runs[0].profile[0]).toMatchObject({ onLoad: null, kw: null });
});

test('two generators that take turns', () => {
  const site = start(['ats-342']);
  site.pass(60);
  site.press('transfer.bypass');
  site.pass(120);
  const records = site.records();
  expect(records.runs).toMatchObject([
    { source: 'generator', ending: 'normal' },
    { source: 'generator2', endedAt: null },
  ]);
  expect(moves(records)).toEqual(['generator>generator2 unknown']);
});

test('two utilities: losing the spare one darkens nothing', () => {
  const site = start([{ model: 'hat820', variant: { options: { source2: 'utility' } } }]);
  site.plant.utility2Level = 0;
  site.pass(20);
  site.plant.utility2Level = 1;
  site.pass(60);
  const records = playOutage(site);
  expect(counts(records)).toEqual([2, 0, 2]);
  expect(records.outages).toMatchObject([
    { source: 'utility2', open: false, darkSeconds: { min: 0, max: 0 } },
    { source: 'utility', open: false, timeline: { transferred: {}, retransferred: {} } },
  ]);
  expect(records.outages[1].darkSeconds.min).toBeGreaterThan(0);
});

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

test('a switch that loses its own supply shows a gap, and wide ranges', () => {
  const site = start(['ats-245-dc', 'gcu-3000']);
  site.units[0].silent = true;
  site.setUtility(0);
  site.pass(30);
  site.units[0].silent = false;
  const { outages, runs, transfers } = playOutage(site);
  expect(outages).toMatchObject([{ darkSeconds: { min: 0, max: 31 }, gaps: [{ deviceId: site.units[0].device.id }] }]);
  expect(runs).toMatchObject([{ cause: 'outage', gaps: [{}] }]);
  expect(transfers.map(({ gaps }) => gaps.length)).toEqual([1, 0]);
});

test('one first seen under way says that its start is unknown', () => {
  const plant = plantWith(['ats-245-dc', 'hgm8151']);
  plant.plant.utilityLevel = 0;
  plant.site.advance(60_000);
  const { outages, runs } = playOutage(watchedSite([plant]));
  expect(outages).toMatchObject([{ startKnown: false, darkSeconds: { min: 0, max: null }, seconds: { max: null } }]);
  expect(runs).toMatchObject([{ startKnown: false, restedSeconds: null, crankToPowerSeconds: null }]);
});

test('a gap breaks the load profile, and a restart in it makes two runs', () => {
  const site = start(['hgm8151']);
  const unwatched = (during) => {
    site.units[0].silent = true;
    during();
    site.units[0].silent = false;
    site.pass(100);
  };
  site.setUtility(0);
  site.pass(100);
  unwatched(() => site.pass(30));
  const [{ profile, gaps }] = site.records().runs;
  expect(profile.filter(({ from, to }) => to > gaps[0].from && from < gaps[0].to)).toEqual([]);
  unwatched(() => {
    playOutage(site, 1);
    site.setUtility(0);
    site.pass(60);
  });
  expect(site.records().runs.map(({ ending }) => ending)).toEqual(['unknown', null]);
});

test('removing the only controller ends its records, with no known end', () => {
  const site = start(['amf-10']);
  site.setUtility(0);
  site.pass(60);
  forget(site.scene, site.units[0].device.id, site.now());
  expect(site.records()).toMatchObject({
    outages: [{ open: false, timeline: { utilityBack: null }, seconds: { max: null } }],
    runs: [{ ending: 'unknown', timeline: { stopped: null } }],
  });
});

test('a long run keeps a profile of bounded size', () => {
  const site = start(['hgm8151'], { pollMs: [60_000] });
  site.setUtility(0);
  site.pass(12 * 3600);
  const [{ profile }] = site.records().runs;
  expect(profile).toHaveLength(600);
  expect(Date.parse(profile.at(-1).to) - Date.parse(profile[0].from)).toBeGreaterThan(11.9 * 3_600_000);
});
