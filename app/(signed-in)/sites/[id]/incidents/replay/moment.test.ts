import { expect, test } from 'vitest';
import { alarmsAt, changesOf, closeUpOf, frameAt, pointsAt } from './moment';

const at = (atMs) => new Date(atMs).toISOString();
const frame = (atMs, live, volts) => ({
  atMs,
  plant: live === null ? null : { sources: [{ live, onLoad: true, volts }], load: { live } },
  values: live === null ? [] : [volts],
});
const RECORDING = {
  deviceId: 'switch',
  points: [{ key: 'volts' }],
  frames: [frame(10, true, 230), frame(20, true, 231), frame(30, false, 0), frame(40, null), frame(50, true, 229)],
  toMs: 60,
};
const voltsAt = (atMs, gaps = []) => frameAt(RECORDING, gaps, atMs)?.values[0] ?? null;

test('a frame holds until the next, and nothing is known in a gap or beyond the frames', () => {
  expect([5, 19, 30, 45, 60, 61].map((atMs) => voltsAt(atMs))).toEqual([null, 230, 0, null, 229, null]);
});

test("a gap in the incident's record hides the frames of its own device only", () => {
  const gap = { deviceId: 'switch', from: at(20), to: at(30) };
  expect([20, 25, 30].map((atMs) => voltsAt(atMs, [gap]))).toEqual([231, null, 0]);
  expect(voltsAt(55, [{ ...gap, to: null }])).toBeNull();
  expect(voltsAt(25, [{ ...gap, deviceId: 'generator' }])).toBe(231);
});

test('a reading is good only where it was recorded', () => {
  const catalogue = [{ key: 'other' }, { key: 'volts' }];
  expect(pointsAt(RECORDING, catalogue, [0])).toEqual([{ key: 'volts', value: 0, quality: 'good' }]);
  expect(pointsAt(RECORDING, catalogue, [])).toEqual([{ key: 'volts', value: null, quality: 'unavailable' }]);
});

test('an alarm is as it was then, not as it is now', () => {
  const alarm = { raisedAt: at(10), acknowledgedAt: at(20), clearedAt: at(30), acknowledged: true };
  expect([9, 10, 20, 30].map((atMs) => alarmsAt([alarm], atMs)[0]?.acknowledged)).toEqual([
    undefined,
    false,
    true,
    undefined,
  ]);
});

test('stepping passes over frames in which only a measurement moved', () => {
  expect(changesOf([RECORDING, RECORDING])).toEqual([30, 40, 50]);
});

test('a close-up stays put until the cursor leaves it, and keeps within the incident', () => {
  const extent = { fromMs: 0, toMs: 600_000 };
  const first = closeUpOf(extent, 1000, null);
  expect(first).toEqual({ fromMs: 0, toMs: 120_000 });
  expect(closeUpOf(extent, 119_000, first)).toBe(first);
  expect(closeUpOf(extent, 599_000, first)).toEqual({ fromMs: 480_000, toMs: 600_000 });
});
