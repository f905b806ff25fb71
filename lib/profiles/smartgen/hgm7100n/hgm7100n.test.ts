import { expect, it } from 'vitest';
import { pollPlan } from '@/lib/readings/plan';
import { plantOf } from '@/lib/readings/plant';
import { armedAlarms, imageOf, valuesOf } from '@/test/support/registers';
import { HGM7100N } from '.';

const profile = HGM7100N.profile();
const read = (holding) => imageOf(profile, { holding });

it('takes two requests a poll, and one seldom', () => {
  const { everyPoll, seldom } = pollPlan(profile);
  expect([...everyPoll, ...seldom].map(({ address, count }) => `${address}+${count}`)).toEqual([
    '0+125',
    '125+89',
    '217+59',
  ]);
});

it.each([
  ['utility.frequency', { 64: 499 }, 49.9],
  ['generator.frequency', { 84: 601 }, 60.1],
  ['generator.angleL2', { 82: 120 }, 120],
  ['generator.currentL3', { 97: 1234 }, 123.4],
  ['generator.activePower', { 109: 0xe240, 110: 1 }, 12345.6],
  ['generator.apparentPowerL2', { 121: 55 }, 5.5],
  ['generator.powerFactorL1', { 127: 0xffb0 }, -0.8],
  ['counters.thisRun', { 131: 2, 132: 15 }, 2.25],
  ['counters.thisRunEnergy', { 134: 0, 135: 1 }, 6553.6],
  ['counters.historicalPower', { 138: 15 }, 1.5],
  ['generator.activePowerPercent', { 140: 75 }, 75],
  ['engine.coolantTemperature', { 149: 0xfff6 }, -10],
  ['engine.batteryVoltage', { 142: 32767 }, null],
  ['engine.chargerVoltage', { 143: 32766 }, null],
  ['engine.chargerVoltage', { 143: 281 }, 28.1],
  ['engine.fuelLevel', { 153: 32766 }, null],
  ['ecu.turboPressure', { 169: 32767 }, null],
  ['switch.status', { 193: 8 }, 'generatorClosing'],
  ['switch.status', { 193: 11 }, 'unknown (11)'],
  ['generator.apparentEnergy', { 207: 32767 }, 3276.7],
  ['controller.chipId3', { 274: 0xffff, 275: 0xffff }, 4294967295],
])('decodes %s from %j', (key, holding, value) => {
  expect(profile.points.map((point) => point.key)).toContain(key);
  expect(valuesOf(read(holding), key)).toEqual([value]);
});

it.each([
  [1, 15, 'shutdown.oilPressureInput'],
  [2, 1, 'shutdown.levelInput'],
  [2, 14, 'shutdown.lowOilPressure'],
  [3, 2, 'shutdown.lowFuel'],
  [3, 10, 'shutdown.sensor2Low'],
  [12, 10, 'tripAndStop.input7'],
  [16, 1, 'trip.maintenanceDue'],
  [21, 7, 'warning.transferFailed'],
  [21, 10, 'warning.lowTemperature'],
  [29, 6, 'warning.input7'],
  [31, 1, 'indication.maintenanceDue'],
  [32, 12, 'indication.configuration3'],
  [37, 7, 'io.output6'],
  [43, 4, 'io.alarmLamp'],
  [43, 5, 'io.runningLamp'],
  [45, 6, 'io.input7Active'],
])('has at %i.%i the bit %s', (address, bit, key) => {
  expect(valuesOf(read({ [address]: 1 << bit }), key)).toEqual([true]);
});

it('raises nothing at rest, and a summary for a cause in the lost rows', () => {
  expect(armedAlarms(read({ 0: 0x200, 20: 0b1010010, 43: 3 }))).toEqual([]);
  expect(armedAlarms(read({ 0: 0x205, 25: 1 }))).toEqual(['summary.warning']);
});

it('shows an outage on the generator, and the switch’s timer', () => {
  expect(plantOf(read({ 0: 0x200, 43: 0b1100, 44: 0x81, 109: 800, 189: 9, 193: 2, 195: 2 }))).toMatchObject({
    mode: 'auto',
    engine: 'running',
    sources: [
      { live: false, onLoad: false },
      { live: true, onLoad: true },
    ],
    load: { live: true, kw: 80 },
    step: null,
  });
  expect(plantOf(read({ 189: 8, 193: 4, 194: 3 })).step).toEqual({ name: 'transferring', secondsLeft: 3 });
});
