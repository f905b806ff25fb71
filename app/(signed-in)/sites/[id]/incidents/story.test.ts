import { expect, test } from 'vitest';
import { extentOf, incidentsOf, secondsBetween, storyOfOutage } from './story';

const at = (seconds) => new Date(seconds * 1000).toISOString();
const moment = (earliest, latest) => ({ earliest: earliest === null ? null : at(earliest), latest: at(latest) });

const OUTAGE = {
  id: 'outage',
  startedAt: at(101),
  endedAt: at(500),
  open: false,
  timeline: {
    utilityLost: moment(100, 101),
    transferred: moment(109, 110),
    utilityBack: moment(300, 500),
    stopped: moment(800, 801),
  },
  darkAgain: [{ from: moment(200, 201), seconds: { min: 99, max: 300 } }],
  gaps: [{ from: at(300), to: at(500) }],
};

test('the time between two steps carries the uncertainty of both', () => {
  expect(secondsBetween(moment(100, 101), moment(109, 110))).toEqual({ min: 8, max: 10 });
  expect(secondsBetween(moment(100, 101), moment(100, 101))).toEqual({ min: 0, max: 1 });
  expect(secondsBetween(moment(null, 101), moment(109, 110))).toEqual({ min: 8, max: null });
});

test('a story is in order, with its gaps, and names what nobody saw', () => {
  const { entries, unseen } = storyOfOutage(OUTAGE);
  expect(entries.map(({ step }) => step)).toEqual([
    'utilityLost',
    'transferred',
    'darkAgain',
    'gap',
    'utilityBack',
    'stopped',
  ]);
  expect(unseen).toEqual(['engineStarted', 'powerGood', 'retransferred']);
});

test('a replay runs past the last step, or to the present while the outage is open', () => {
  expect(extentOf(storyOfOutage(OUTAGE), OUTAGE, 5_000_000)).toEqual({ fromMs: 71_000, toMs: 831_000 });
  expect(extentOf(storyOfOutage({ ...OUTAGE, open: true }), OUTAGE, 5_000_000).toMs).toBe(5_000_000);
});

test('a run is listed within its outage, or by itself if that is not listed', () => {
  const runs = [
    { id: 'called', outageId: 'outage', startedAt: at(104) },
    { id: 'orphan', outageId: 'older', startedAt: at(5) },
    { id: 'test', outageId: null, startedAt: at(900) },
  ];
  expect(incidentsOf([OUTAGE], runs).map((one) => [one.record.id, one.runs[0].id])).toEqual([
    ['test', 'test'],
    ['outage', 'called'],
    ['orphan', 'orphan'],
  ]);
});
