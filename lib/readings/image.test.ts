import { expect, it } from 'vitest';
import { imageOf, readInto, valuesOf } from '@/test/support/registers';
import { requireModel } from '../profiles';
import { all, any, group, i16, not, on, oneOf, range } from '../profiles/vocabulary';
import { DeviceImage } from './image';
import { plantOf } from './plant';
import { stateOf } from './state';

const ats = requireModel('ats-245-dc').profile();
const hgm = requireModel('hgm8151').profile();
const METERS = { table: 'input', address: 0, count: 8 };
const SETTINGS = { table: 'holding', address: 0, count: 35 };
const HEALTHY = { discrete: { 1: 1, 11: 1, 17: 1 }, input: { 0: 2206, 1: 2204 }, holding: { 1: 1, 20: 1 } };
const changedKeys = (image) => image.takeChanges().map((index) => image.profile.points[index].key);

it('knows nothing before the first read, stale or not', () => {
  const image = new DeviceImage(ats);
  image.markStale();
  const { points, ...plant } = stateOf(image);
  expect(new Set(points.map(({ value, quality }) => `${value} ${quality}`))).toEqual(new Set(['null unavailable']));
  expect(plant).toMatchObject({ mode: 'unknown', engine: 'unknown', step: null, load: { live: null } });
  expect(image.takeChanges()).toEqual([]);
});

it('reports each change once, and only changes', () => {
  const image = imageOf(ats, HEALTHY);
  image.takeChanges();
  expect(changedKeys(readInto(image, HEALTHY))).toEqual([]);
  image.apply(METERS, [1810, 2204, 0, 0, 0, 0, 0, 0]);
  image.apply(METERS, [1811, 2204, 0, 0, 0, 0, 0, 0]);
  expect(changedKeys(image)).toEqual(['utility.voltageL1L2']);
});

it('keeps every last value when stale, draws nothing from them, and heals on the same words', () => {
  const image = imageOf(ats, HEALTHY);
  const before = stateOf(image);
  image.markStale();
  expect(stateOf(image).points).toEqual(before.points.map((point) => ({ ...point, quality: 'stale' })));
  expect(plantOf(image)).toMatchObject({ mode: 'unknown', sources: [{ live: null, onLoad: null, volts: null }, {}] });
  expect(stateOf(readInto(image, HEALTHY))).toEqual(before);
});

it('spoils only a refused block, and never revives its values', () => {
  const image = imageOf(ats, HEALTHY);
  image.spoil(METERS, 'fault');
  expect(plantOf(image).mode).toBe('auto');
  image.markStale();
  expect(image.reading('utility.voltageL1L2')).toEqual({ value: null, quality: 'fault' });
});

it('takes a short reply as a fault, not as zeros', () => {
  const image = imageOf(ats, HEALTHY);
  image.apply(METERS, [2206]);
  expect(image.reading('utility.frequency')).toEqual({ value: null, quality: 'fault' });
});

it('takes booleans, and ignores the bits that pad a reply', () => {
  const image = new DeviceImage(ats);
  image.apply({ table: 'discrete', address: 0, count: 2 }, [false, true, true, true]);
  expect(valuesOf(image, 'control.remoteEnabled', 'mode.auto', 'mode.off')).toEqual([false, true, null]);
});

it('shows a point only while it is known to have meaning', () => {
  const image = new DeviceImage(ats);
  image.apply(METERS, [2206, 2204, 0, 0, 0, 0, 0, 0]);
  expect(image.reading('utility.voltageL2L3').quality).toBe('unavailable');
  image.apply({ table: 'holding', address: 1, count: 1 }, [1]);
  expect(image.reading('utility.voltageL2L3')).toEqual({ value: 220.4, quality: 'good' });
  image.spoil(SETTINGS, 'fault');
  expect(image.reading('utility.voltageL2L3')).toEqual({ value: null, quality: 'unavailable' });
});

it('never joins halves of a value from two moments', () => {
  const image = imageOf(hgm, { holding: { 109: 0xffff } });
  image.apply({ table: 'holding', address: 110, count: 1 }, [1]);
  image.apply({ table: 'holding', address: 109, count: 1 }, [0]);
  expect(valuesOf(image, 'generator.activePower')).toEqual([6553.5]);
});

it('tells an absent sensor from a broken one, however the marker is written', () => {
  const lines = { value: i16({ absent: [0x8000], faulty: [-1] })(5, 'Value') };
  const points = group('Sensor', { prefix: 'sensor', table: 'input', poll: 'fast' }, lines);
  const profile = { points, readable: [range('input', 0, 9)] };
  const qualities = [0x8000, 0xffff, 0].map((word) => imageOf(profile, { input: { 5: word } }).qualityAt(0));
  expect(qualities).toEqual(['unavailable', 'fault', 'good']);
});

it.each([
  [hgm, { 225: 25, 226: 2, 227: 29 }],
  [hgm, { 225: 25, 226: 13, 227: 1 }],
  [hgm, { 225: 25, 226: 1, 227: 1, 229: 24 }],
  [hgm, {}],
  [ats, { 20: 0 }],
  [ats, { 20: 1, 22: 60 }],
])('takes an impossible time as a fault (%#)', (profile, holding) => {
  expect(imageOf(profile, { holding }).reading('clock.now')).toEqual({ value: null, quality: 'fault' });
});

it('shows an unknown code, and concludes nothing from it', () => {
  const image = imageOf(hgm, { holding: { 0: 0x200, 189: 77 } });
  const resting = oneOf('engine.status', 'standby');
  const [yes, no] = [on('mode.auto'), on('mode.off')];
  expect(image.reading('engine.status')).toEqual({ value: 'unknown (77)', quality: 'good' });
  const conditions = [resting, not(resting), all(resting, yes), all(resting, no), any(resting, yes), any(resting, no)];
  expect(conditions.map((condition) => image.holds(condition))).toEqual([null, null, null, false, true, null]);
  expect(plantOf(image)).toMatchObject({ engine: 'unknown', step: null });
});

it('takes contradictory signals as unknown', () => {
  expect(plantOf(imageOf(ats, { discrete: { 1: 1, 2: 1, 17: 1, 18: 1 } }))).toMatchObject({
    mode: 'unknown',
    sources: [{ onLoad: null }, { onLoad: null }],
    load: { live: null },
  });
});
