import { expect, test } from 'vitest';
import { MODELS } from '@/lib/profiles';
import { createPoller } from '@/bench/history-polls';
import { siteFor } from '@/server/simulator/usual-site';
import { Recorder } from './recorder';

const START = Date.UTC(2027, 0, 5, 12);
const device = { id: 'device', siteId: 'site', pollIntervalMs: 1000, timeoutMs: 1500, options: {} };

test.each(MODELS)('$id at rest stores few rows, whatever its clocks and counters do', ({ id: model }) => {
  const site = siteFor({ model }, { startMs: START });
  // A switch between two generators rests with one of them running.
  if (site.plant.position === 'open') return expect(site.plant.sources).toEqual(['generator', 'generator2']);
  site.advance(600_000);
  const poll = createPoller(device, site.controllers[0]);
  const tables = [];
  const recorder = new Recorder(({ table }) => tables.push(table));
  for (let second = 0; second < 300; second++) {
    site.advance(1000);
    recorder.record(...poll(site.plant.nowMs));
  }
  const rowsOf = (table) => tables.filter((name) => name === table).length;
  expect([rowsOf('state_changes'), rowsOf('minutes'), rowsOf('incident_readings'), rowsOf('lead-up')]).toEqual([
    1, 5, 0, 0,
  ]);
  expect(rowsOf('readings')).toBeGreaterThanOrEqual(6);
  expect(rowsOf('readings')).toBeLessThan(30);
});
