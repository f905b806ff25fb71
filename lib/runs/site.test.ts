import { describe, expect, test, vi } from 'vitest';
import { counts, playOutage, siteAtRest } from '@/test/support/played-outage';
import { outageSchema, runSchema, transferSchema } from '../api/runs';

vi.setConfig({ testTimeout: 60_000 });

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
    const site = siteAtRest(models);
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
    const site = siteAtRest(models);
    site.plant.engine.faults.willNotFire = true;
    const records = playOutage(site, 120);
    expect(counts(records)).toEqual([1, 1, 0]);
    expect(records.runs[0]).toMatchObject({ ending: 'failedToStart', timeline: { powerGood: null }, profile: [] });
    expect(records.outages[0].darkSeconds.min).toBeGreaterThanOrEqual(119);
  });

  test('a shutdown on load is a second darkness, and no second run', () => {
    const site = siteAtRest(models);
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
  const site = siteAtRest(['ats-245-dc']);
  site.setUtility(0);
  site.pass(3);
  expect(site.records().outages).toMatchObject([{ endedAt: null, open: true, darkSeconds: { min: 2, max: null } }]);
});

test('a blink of one poll', () => {
  const records = playOutage(siteAtRest(['ats-245-dc', 'hgm8151']), 1);
  expect(counts(records)).toEqual([1, 0, 0]);
  expect(records.outages[0]).toMatchObject({ open: false, darkSeconds: { min: 0, max: 2 } });
});

test('a utility that fails again during the return is the same outage, but not once the load is back', () => {
  const site = siteAtRest(['ats-245-dc', 'hgm8151']);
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
  const site = siteAtRest(['ats-245-dc', 'hgm8151']);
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
  const site = siteAtRest(['gcu-3000']);
  site.press('mode.manual');
  site.pass(60);
  site.press('mode.off');
  site.pass(60);
  expect(counts(site.records())).toEqual([0, 1, 0]);
  expect(site.records().runs[0]).toMatchObject({ cause: 'manual', ending: 'normal', darkSeconds: null });
  expect(site.records().runs[0].profile[0]).toMatchObject({ onLoad: null, kw: null });
});

test('two generators that take turns', () => {
  const site = siteAtRest(['ats-342']);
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
  const site = siteAtRest([{ model: 'hat820', variant: { options: { source2: 'utility' } } }]);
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

test('a long run keeps a profile of bounded size', () => {
  const site = siteAtRest(['hgm8151'], { pollMs: [60_000] });
  site.setUtility(0);
  site.pass(12 * 3600);
  const [{ profile }] = site.records().runs;
  expect(profile).toHaveLength(600);
  expect(Date.parse(profile.at(-1).to) - Date.parse(profile[0].from)).toBeGreaterThan(11.9 * 3_600_000);
});
