import { expect, test } from 'vitest';
import { createPoller } from '@/bench/history-polls';
import { setFault } from '@/server/simulator/plant/faults';
import { siteFor } from '@/server/simulator/usual-site';
import { bodiesOf, frameOf, HEADER, itemsOf } from '../db/spool-format';
import { inRows } from './lead-up';
import { Recorder } from './recorder';

const START = Date.UTC(2027, 0, 5, 12);
const device = { id: 'device', siteId: 'site', pollIntervalMs: 1000, timeoutMs: 1500, options: {} };
const rowsOf = (entries, size) => [...inRows(entries, size)].flat().map(({ table, row }) => ({ table, row }));

test('a lead-up gives the same rows after later polls, from the spool, and when written again', () => {
  const site = siteFor({ model: 'ats-245-dc' }, { startMs: START });
  const poll = createPoller(device, site.controllers[0]);
  const [entries, rowsAtOnce] = [[], []];
  const recorder = new Recorder((entry) => {
    entries.push(entry);
    rowsAtOnce.push(...rowsOf([entry], 1));
  });
  for (let second = 0; second < 600; second++) {
    if (second === 300) setFault(site.plant, 'outage', true);
    site.advance(1000);
    recorder.record(...poll(site.plant.nowMs));
  }

  const leadUps = entries.filter(({ table }) => table === 'lead-up');
  const times = rowsOf(leadUps, 1).flatMap(({ table, row }) => (table === 'incident_readings' ? row.at : []));
  expect(times).toEqual(Array.from({ length: 120 }, (_, index) => START + (181 + index) * 1000));
  expect(rowsOf(entries, 50)).toEqual(rowsAtOnce);
  const [body] = bodiesOf(Buffer.concat([HEADER, frameOf(entries)])).bodies;
  expect(rowsOf(itemsOf(body), 1000)).toEqual(rowsAtOnce);
});
