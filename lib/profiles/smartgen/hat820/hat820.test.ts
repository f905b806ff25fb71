import { expect, it } from 'vitest';
import { pollPlan } from '@/lib/readings/plan';
import { plantOf } from '@/lib/readings/plant';
import { armedAlarms, imageOf, valuesOf } from '@/test/support/registers';
import { HAT820 } from '.';

const profile = HAT820.profile();
const RESTING = { 500: 0x500, 501: 1, 502: 0x1502, 507: 0x10, 1000: 400, 1088: 2, 1090: 3, 1092: 9, 1094: 16 };
const read = (holding, options) => imageOf(HAT820.profile({ options }), { holding: { ...RESTING, ...holding } });

it('takes two requests a poll, and one seldom', () => {
  const { everyPoll, seldom } = pollPlan(profile);
  expect([...everyPoll, ...seldom].map(({ address, count }) => `${address}+${count}`)).toEqual([
    '500+10',
    '1000+96',
    '1100+45',
  ]);
});

it.each([
  ['source1.voltageL3N', { 1005: 35000 }, 35000],
  ['source2.angleL3', { 1028: 0xfb50 }, -120],
  ['source2.frequency', { 1029: 5002 }, 50.02],
  ['load.currentL2', { 1041: 40000 }, 4000],
  ['load.activePower', { 1054: 0xff06, 1055: 0xffff }, -25],
  ['load.reactivePowerL1', { 1056: 12 }, 1.2],
  ['load.apparentPower', { 1070: 0, 1071: 1 }, 6553.6],
  ['load.powerFactor', { 1075: 85 }, 0.85],
  ['controller.temperature', { 1079: 32766 }, null],
  ['controller.batteryVoltage', { 1080: 271 }, 27.1],
  ['source2.status', { 1090: 9 }, 'phaseSequence'],
  ['switch.status', { 1094: 19 }, 'unknown (19)'],
  ['clock.now', { 1100: 24, 1101: 2, 1102: 29, 1103: 4, 1104: 23, 1105: 5, 1106: 9 }, '2024-02-29 23:05:09'],
  ['counters.lastSupply', { 1114: 3, 1115: 30 }, 3.5],
  ['source1.hoursOnLoad', { 1117: 4464, 1118: 1, 1119: 15 }, 70000.25],
  ['source2.hoursOnLoad', { 1121: 7, 1124: 36 }, 7.01],
  ['source1.closings', { 1129: 4464, 1130: 1 }, 70000],
  ['source2.energy', { 1131: 32766 }, 3276.6],
  ['counters.outageTransfers', { 1139: 5 }, 5],
  ['counters.autoTransferHours', { 1141: 1, 1143: 30, 1144: 36 }, 1.51],
])('decodes %s from %j', (key, holding, value) => {
  expect(profile.points.map((point) => point.key)).toContain(key);
  expect(valuesOf(read(holding), key)).toEqual([value]);
});

it.each([
  [500, 11, 'source2.master'],
  [502, 7, 'source2.startSignal'],
  [503, 5, 'shutdown.source2OpenFailed'],
  [503, 12, 'shutdown.source2Generator'],
  [503, 13, 'trip.source1Breaker'],
  [503, 15, 'trip.source2Breaker'],
  [504, 9, 'warning.source2SensingOpen'],
  [506, 11, 'io.output12'],
  [507, 3, 'source2.openRelay'],
  [507, 12, 'start.remoteOnLoad'],
  [507, 15, 'start.scheduled'],
  [508, 13, 'source2.closeInhibited'],
  [509, 12, profile.gate.functionLock],
])('has at %i.%i the bit %s', (address, bit, key) => {
  expect(valuesOf(read({ [address]: 1 << bit }), key)).toEqual([true]);
});

it('raises nothing at rest, and one summary for a cause that it does not know', () => {
  expect(armedAlarms(read({}))).toEqual([]);
  expect(armedAlarms(read({ 500: 0x103 }))).toEqual(['summary.shutdown']);
  expect(armedAlarms(read({ 500: 0x101 }))).toEqual(['summary.alarm']);
});

it('is in Manual whenever it is not in Auto', () => {
  expect([plantOf(read({})).mode, plantOf(read({ 500: 0 })).mode]).toEqual(['auto', 'manual']);
});

it.each([
  [{}, ['utility', 'generator']],
  [{ source1: 'generator', source2: 'utility' }, ['generator', 'utility']],
  [{ source1: 'generator' }, ['generator', 'generator2']],
  [{ source2: 'utility' }, ['utility', 'utility2']],
])('gives S1 and S2 their roles from %j', (options, [first, second]) => {
  expect(plantOf(read({}, options)).sources).toMatchObject([
    { id: first, live: true, onLoad: true, volts: 400 },
    { id: second, live: false, onLoad: false, volts: 0 },
  ]);
});

it.each([
  ['in a brownout', { 501: 0x402, 1000: 300 }, true],
  ['failing', { 501: 0x105, 1000: 0, 1088: 1 }, false],
  ['dead with 400 V', { 501: 0x102 }, null],
  ['behind a broken sensing wire', { 501: 0x102, 504: 0x100, 1000: 0 }, null],
])('tells whether a source that is %s is live', (_name, holding, live) => {
  expect(plantOf(read(holding)).sources[0].live).toBe(live);
});

it('believes two closed breakers only during a transfer', () => {
  const closed = (holding) => plantOf(read({ 507: 0x30, ...holding })).sources.map(({ onLoad }) => onLoad);
  expect([closed({}), closed({ 1094: 12 })]).toEqual([
    [null, null],
    [true, true],
  ]);
});

it.each([
  [{}, null],
  [
    { 1092: 0, 1093: 4 },
    { name: 'startDelay', secondsLeft: 4 },
  ],
  [
    { 507: 0x20, 1088: 0, 1089: 25 },
    { name: 'returnDelay', secondsLeft: 25 },
  ],
  [
    { 1094: 10, 1095: 60 },
    { name: 'synchronising', secondsLeft: 60 },
  ],
])('shows the step for %j', (holding, step) => {
  expect(plantOf(read(holding)).step).toEqual(step);
});

it.each([
  ['stopped', {}],
  ['starting', { 500: 0x8500 }],
  ['running', { 502: 1, 1020: 400 }],
  ['coolingDown', { 502: 1, 1020: 400, 1092: 1 }],
])('tells that the engine is %s from its voltage and the start signal', (engine, holding) => {
  expect(plantOf(read(holding)).engine).toBe(engine);
});

it('has no engine between two utilities', () => {
  expect(plantOf(read({}, { source2: 'utility' })).engine).toBe('unknown');
});
