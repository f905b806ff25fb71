// What the records say of the time in which nobody was watching.
import { expect, test, vi } from 'vitest';
import { playOutage, siteAtRest } from '@/test/support/played-outage';
import { plantWith, watchedSite } from '@/test/support/watched-site';
import { forget } from './site';

vi.setConfig({ testTimeout: 60_000 });

test('a switch that loses its own supply shows a gap, and wide ranges', () => {
  const site = siteAtRest(['ats-245-dc', 'gcu-3000']);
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
  const site = siteAtRest(['hgm8151']);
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
  const site = siteAtRest(['amf-10']);
  site.setUtility(0);
  site.pass(60);
  forget(site.scene, site.units[0].device.id, site.now());
  expect(site.records()).toMatchObject({
    outages: [{ open: false, timeline: { utilityBack: null }, seconds: { max: null } }],
    runs: [{ ending: 'unknown', timeline: { stopped: null } }],
  });
});
