import { expect, test } from 'vitest';
import { cellsAt, chartsOf, extremesOf, gapsOf, heldUntil, loneCell, rowsIn, rowsOf } from './rows';

const sample = (atMs, avg, min = avg) => ({ at: new Date(atMs).toISOString(), min, avg, max: avg });
const means = (rows, index) => rows.map(({ cells }) => cells[index]?.mean ?? null);

test('a gap stays open, a zero is a reading, and a dip stays in the band', () => {
  const rows = rowsOf([{ samples: [sample(1, 229, 181), sample(2, null), sample(3, 0)] }]);
  expect(rows.map(({ cells }) => cells[0])).toEqual([{ mean: 229, band: [181, 229] }, null, { mean: 0, band: [0, 0] }]);
});

test("a sample holds through another series' instants, but not through a gap or past its own end", () => {
  const rows = rowsOf([
    { samples: [1, 2, 3, 4, 5, 6, 7].map((atMs) => sample(atMs, 9)) },
    { samples: [sample(2, 50), sample(4, null), sample(6, 60)] },
    { samples: [] },
  ]);
  expect(means(rows, 1)).toEqual([null, 50, 50, null, null, 60, null]);
  expect(means(rows, 2)).toEqual(Array(7).fill(null));
});

test('only a sample with no neighbour is lone', () => {
  const rows = rowsOf([{ samples: [1, null, 2, 3, null, 4].map((value, atMs) => sample(atMs, value)) }]);
  expect(rows.map((_, index) => loneCell(rows, index, 0)?.mean ?? null)).toEqual([1, null, null, null, null, 4]);
});

const broken = rowsOf([{ samples: [sample(10, 230, 90), sample(20, null), sample(30, 231), sample(40, null)] }]);

test('the cursor reads nothing in a gap, before the first sample or after the last', () => {
  expect([5, 15, 25, 30, 45].map((atMs) => cellsAt(broken, atMs)[0]?.mean)).toEqual([
    undefined,
    230,
    undefined,
    231,
    undefined,
  ]);
  expect(gapsOf(broken, { fromMs: 0, toMs: 50 })).toEqual([
    { fromMs: 0, toMs: 10 },
    { fromMs: 20, toMs: 30 },
    { fromMs: 40, toMs: 50 },
  ]);
});

test('the extremes are those of the band, within the range', () => {
  expect(extremesOf(rowsIn(broken, { fromMs: 15, toMs: 35 }), 0)).toEqual([90, 231]);
  expect(extremesOf(rowsIn(broken, { fromMs: 21, toMs: 29 }), 0)).toBeNull();
});

test('a unit shares a chart, and each bit has its own, below', () => {
  const series = [
    ['on', null, true],
    ['a', 'V'],
    ['b', 'kVA'],
    ['c', 'V'],
    ['d', 'kW'],
    ['off', null, true],
  ].map(([key, unit, isBit = false]) => ({ deviceId: 'd', key, unit, isBit }));
  expect(chartsOf(series).map((chart) => chart.series.map(({ key }) => key).join())).toEqual([
    'a,c',
    'b',
    'd',
    'on',
    'off',
  ]);
});

test('the last sample holds to the end of the range, and so does a gap', () => {
  expect(heldUntil([sample(1, 230)], 9)).toEqual([sample(1, 230), sample(9, 230)]);
  expect(heldUntil([sample(1, 230), sample(2, null)], 9).at(-1)).toEqual(sample(9, null));
});
