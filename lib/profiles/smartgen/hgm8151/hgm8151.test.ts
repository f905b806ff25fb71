import { expect, it } from 'vitest';
import { pollPlan } from '@/lib/readings/plan';
import { plantOf } from '@/lib/readings/plant';
import { armedAlarms, imageOf, valuesOf } from '@/test/support/registers';
import { HGM8151 } from '.';

const profile = HGM8151.profile();
const read = (holding) => imageOf(profile, { holding });

it('takes three requests a poll, and none besides', () => {
  expect(pollPlan(profile).everyPoll).toHaveLength(3);
  expect(pollPlan(profile).seldom).toEqual([]);
});

it('decodes the manual’s examples', () => {
  const image = read({ 1: 0x0020, 2: 0x0100, 142: 0x0123 });
  expect(armedAlarms(image)).toEqual(['shutdown.underFrequency', 'shutdown.temperatureSensorOpen']);
  expect(valuesOf(image, 'engine.batteryVoltage')).toEqual([29.1]);
});

it.each([
  ['generator.frequency', { 84: 5002 }, 50.02],
  ['generator.activePower', { 109: 0xe240, 110: 1 }, 12345.6],
  ['generator.reactivePowerL3', { 115: 0xff06, 116: 0xffff }, -25],
  ['generator.powerFactor', { 130: 0xffb0 }, -0.8],
  ['generator.currentL1', { 95: 40000 }, 4000],
  ['engine.coolantTemperature', { 149: 0xfff6 }, -10],
  ['engine.coolantTemperature', { 149: 32766 }, null],
  ['engine.oilPressure', { 151: 32767 }, null],
  ['ecu.fuelUsed', { 170: 32767, 171: 32767 }, null],
  ['engine.starts', { 202: 32766 }, 32766],
  ['engine.runHours', { 199: 1234, 200: 30, 201: 36 }, 1234.51],
  ['sensors.ain24Module1Sensor24', { 247: 7 }, 7],
  ['sensors.ain24Module2Sensor14', { 312: 4125 }, 412.5],
  ['controller.releaseDate', { 220: 23, 221: 3, 222: 13 }, '2023-03-13'],
  ['clock.now', { 225: 24, 226: 2, 227: 29, 228: 4, 229: 23, 230: 5, 231: 9 }, '2024-02-29 23:05:09'],
])('decodes %s from %j', (key, holding, value) => {
  expect(profile.points.map((point) => point.key)).toContain(key);
  expect(valuesOf(read(holding), key)).toEqual([value]);
});

it.each([
  [5, 0, 'shutdown.ain24Module1Sensor19Low'],
  [7, 15, 'shutdown.ain24Module2Sensor24Low'],
  [9, 15, 'shutdown.plc20'],
  [11, 3, 'shutdown.expansionInput16'],
  [11, 6, 'shutdown.ain24Module2CylinderSpread'],
  [15, 0, 'tripAndStop.expansionInput11'],
  [18, 3, 'trip.plc20'],
  [22, 9, 'warning.sensor2High'],
  [28, 2, 'warning.expansionInput16'],
  [31, 3, 'indication.plc19'],
  [32, 5, 'indication.plc18'],
  [33, 14, 'indication.earthFault'],
  [35, 8, 'io.input8'],
  [48, 6, 'warning.ain8Sensor6Low'],
  [49, 14, 'shutdown.ain8Sensor8High'],
])('has at %i.%i the bit %s', (address, bit, key) => {
  expect(valuesOf(read({ [address]: 1 << bit }), key)).toEqual([true]);
});

it('raises nothing at rest, nor in an outage', () => {
  expect(armedAlarms(read({ 0: 0x200, 20: 0b1010010, 44: 0b10010101 }))).toEqual([]);
  expect(armedAlarms(read({ 20: 1 << 6, 189: 9 }))).toEqual(['warning.underVoltage']);
  expect(armedAlarms(read({ 20: 1 << 6, 84: 5000, 189: 77 }))).toEqual(['warning.underVoltage']);
});

it('leaves one summary standing for a cause that it does not know', () => {
  expect(armedAlarms(read({ 0: 0b100011 }))).toEqual(['summary.shutdown']);
  expect(armedAlarms(read({ 0: 0b101001 }))).toEqual(['summary.tripAndStop']);
  expect(armedAlarms(read({ 0: 1 }))).toEqual(['summary.alarm']);
});

it.each([
  ['normal', { 43: 1 }, true],
  ['in a brownout', { 44: 0b101, 55: 300 }, true],
  ['blacked out', { 44: 0x81 }, false],
  ['abnormal with no voltage', { 195: 2 }, false],
  ['not wired', {}, null],
  ['both normal and blacked out', { 43: 1, 44: 0x80 }, null],
])('tells whether a utility that is %s is live', (_name, holding, live) => {
  expect(plantOf(read(holding)).sources[0].live).toBe(live);
});

it('does not call the load dead while it cannot see the utility', () => {
  expect(plantOf(read({ 0: 0x200 }))).toMatchObject({
    mode: 'auto',
    engine: 'stopped',
    step: null,
    load: { live: null },
  });
});

it('gives the load the generator’s readings while it alone feeds it', () => {
  const running = { 43: 0b1100, 44: 0x81, 95: 1000, 96: 1234, 109: 800, 125: 900, 189: 9, 193: 3 };
  expect(plantOf(read(running)).load).toEqual({ live: true, kw: 80, kva: 90, amps: 123.4 });
  const inParallel = plantOf(read({ ...running, 43: 0b1111, 44: 0 }));
  expect(inParallel.load).toEqual({ live: true, kw: null, kva: null, amps: null });
});

it('shows the step with its own timer', () => {
  expect(plantOf(read({ 191: 1, 192: 4 })).step).toEqual({ name: 'startDelay', secondsLeft: 4 });
  expect(plantOf(read({ 189: 3, 190: 8 }))).toMatchObject({
    engine: 'starting',
    step: { name: 'cranking', secondsLeft: 8 },
  });
  expect(plantOf(read({ 189: 8, 193: 0 })).step).toEqual({ name: 'synchronising', secondsLeft: null });
});
