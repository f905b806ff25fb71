import { expect, test } from 'vitest';
import { requireModel } from '../profiles';
import { isClockWrong } from './clock';
import { plantAlarmsOf } from './derived';

const source = (id, live, onLoad) => ({ id, kind: id.replace('2', ''), live, onLoad });

function truths(model, { sources, load, options, ...surroundings }) {
  const { kind, profile } = requireModel(model);
  const plant = { mode: 'auto', sources, load: { live: load }, step: null };
  const around = { kind, hasSeenPosition: false, siteHasUtility: () => false, ...surroundings };
  return Object.fromEntries(
    plantAlarmsOf(profile({ options })).map(({ cause, holds }) => [
      cause.point.slice('derived.'.length),
      holds(plant, around),
    ]),
  );
}

test('a generator with no utility sensing cannot tell an outage', () => {
  const sources = [source('utility', null, null), source('generator', false, false)];
  expect(truths('hgm8151', { sources, load: null })).toMatchObject({
    utilityLost: null,
    loadDead: null,
    generatorNotStarted: null,
  });
});

test("open breakers are a dead load only once a generator's controller has shown a position", () => {
  const plant = { sources: [source('utility', true, false), source('generator', false, false)], load: false };
  expect(truths('hgm8151', plant).loadDead).toBe(false);
  expect(truths('hgm8151', { ...plant, hasSeenPosition: true }).loadDead).toBe(true);
  expect(truths('ats-plc', plant).loadDead).toBe(true);
});

test.each([
  [false, true],
  [true, false],
  [null, null],
])('two resting generators, where a live utility at the site is %s, are a dead load: %s', (utility, loadDead) => {
  const sources = [source('generator', false, false), source('generator2', false, false)];
  expect(truths('ats-332', { sources, load: false, siteHasUtility: () => utility })).toEqual({
    loadDead,
    notInAuto: false,
  });
});

test('each of two utilities is lost by itself, and no generator is expected', () => {
  const sources = [source('utility', true, true), source('utility2', false, false)];
  expect(truths('hat820', { sources, load: true, options: { source2: 'utility' } })).toEqual({
    utilityLost: false,
    utility2Lost: true,
    loadDead: false,
    notInAuto: false,
  });
});

test.each([
  ['2027-07-04 23:59:00', false],
  ['2027-07-04 22:59:00', true],
  ['2026-07-04 23:59', true],
  ['Monday 00:01', false],
  ['Monday 00:03', null],
  ['Saturday 23:59', true],
])('at 23:59 on Sunday 4 July in Chicago, %s is wrong: %s', (shown, wrong) => {
  expect(isClockWrong(shown, 'America/Chicago', Date.parse('2027-07-05T04:59:00Z'))).toBe(wrong);
});

test('a clock that is not put forward is wrong from the minute in which summer time begins', () => {
  const isWrong = (zone, at) => isClockWrong('2027-03-14 02:00:00', zone, Date.parse(`2027-03-14T${at}Z`));
  expect(isWrong('America/Chicago', '07:59:59')).toBe(false);
  expect([isWrong('America/Chicago', '08:00:00'), isWrong('America/Regina', '08:00:00')]).toEqual([true, false]);
});
