import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { anySite, deviceOf, sceneOf } from '@/test/support/site-diagram';
import { judge, nextAccords } from './sightings';
import { demandOf, standingOf, summaryOf, supplyFrom } from './standing';

vi.setConfig({ testTimeout: 60_000 });

const [FEEDS, WAITS, OFF, FAILED] = [
  [true, true],
  [true, false],
  [false, false],
  [false, true],
];
const UTILITY = { type: 'utility' };
const SET = { type: 'generator', deviceId: 'set' };
const BUS = { type: 'bus', number: 1 };

const ats = (id, utility, generator, changes) => deviceOf(id, 'switch', { utility, generator }, changes);
const set = (generator, changes, id = 'set') => deviceOf(id, 'generator', { generator }, changes);
const wired = (inputsById, generators = []) => ({
  switches: Object.entries(inputsById).map(([deviceId, inputs]) => ({ deviceId, inputs, loadName: null })),
  generators,
  buses: [],
});
const SHARED = wired({ a: [UTILITY, SET], b: [UTILITY, SET] });
const ON_BUS = ['set', 'set2'].map((deviceId) => ({ deviceId, bus: 1, loadName: null }));

const powersOf = ({ conductors }) => Object.fromEntries([...conductors].map(([id, { power }]) => [id, power]));
function told(wiring, devices) {
  const { tone, standings } = summaryOf(sceneOf(wiring, devices));
  return [tone, ...standings.map(({ name }) => name)].join(' ');
}

test.each([
  ['normal onUtility', null, [ats('a', FEEDS, OFF), set(OFF)]],
  ['unknown onUtility', null, [ats('a', FEEDS, OFF), set(OFF, { status: 'offline' })]],
  [
    'neutral offGenerator onUtility',
    { ...wired({ a: [UTILITY, BUS] }, ON_BUS), buses: [{ number: 1, loadName: 'Fans' }] },
    [ats('a', FEEDS, OFF), set(OFF), set(OFF, {}, 'set2')],
  ],
  ['critical dark', null, [ats('a', FAILED, OFF), set(OFF)]],
  ['critical poor', null, [ats('a', [false, true, 150], OFF)]],
  ['abnormal onGenerator', null, [deviceOf('a', 'amf', { utility: OFF, generator: FEEDS })]],
  ['normal onGenerator', null, [deviceOf('a', 'switch', { generator: OFF, generator2: FEEDS })]],
  ['abnormal onUtility2', null, [deviceOf('a', 'switch', { utility: OFF, utility2: FEEDS })]],
  ['abnormal onUtility', null, [deviceOf('a', 'switch', { utility: FEEDS, utility2: OFF })]],
  ['abnormal parallel', null, [deviceOf('a', 'generator', { utility: FEEDS, generator: FEEDS })]],
  ['neutral offGenerator', null, [set([false, null])]],
  ['neutral generatorRunning', null, [set([true, null])]],
  ['critical dark onGenerator', SHARED, [ats('a', OFF, FEEDS), ats('b', FAILED, WAITS), set(FEEDS)]],
  ['normal onGenerator', wired({}, ON_BUS), [set(FEEDS), set(OFF, {}, 'set2')]],
  [
    'abnormal onGenerator',
    wired({ a: [UTILITY, SET], b: [{ type: 'switch', deviceId: 'a' }, null] }),
    [ats('a', OFF, FEEDS), ats('b', FEEDS, OFF), set(FEEDS)],
  ],
])('%s (case %#)', (expected, wiring, devices) => expect(told(wiring, devices)).toBe(expected));

test('a silent device makes only its own part unknown', () => {
  const silent = { status: 'offline' };
  expect(powersOf(sceneOf(SHARED, [ats('a', FEEDS, OFF, silent), ats('b', FEEDS, OFF), set(OFF)]))).toEqual({
    utility: 'live',
    'generator:set': 'dead',
    'switch:a': 'unknown',
    'switch:b': 'live',
  });
  const scene = sceneOf(SHARED, [ats('a', OFF, FEEDS), ats('b', OFF, FEEDS), set(FEEDS, silent)]);
  expect(scene.sources.map((source) => supplyFrom(scene, source).power)).toEqual(['dead', 'unknown']);
  expect(powersOf(scene)).toMatchObject({ 'generator:set': 'live', 'switch:a': 'live' });
});

test('a bus carries the sum of its generators, unless one of them is silent', () => {
  const load = (kw) => ({ load: { live: true, kw, kva: null, amps: null } });
  const kwOf = (second) => {
    const scene = sceneOf(wired({}, ON_BUS), [set(FEEDS, load(100)), second]);
    return demandOf(scene, scene.consumers[0]).kw;
  };
  expect(kwOf(set(FEEDS, load(80), 'set2'))).toBe(180);
  expect(kwOf(set(OFF, {}, 'set2'))).toBe(100);
  expect(kwOf(set(FEEDS, { ...load(80), stale: true }, 'set2'))).toBeNull();
});

describe('two controllers on one conductor', () => {
  const agreeing = sceneOf(SHARED, [ats('a', FEEDS, OFF), ats('b', FEEDS, OFF), set(OFF)]).sightings;
  const differing = sceneOf(SHARED, [ats('a', FAILED, OFF), ats('b', FEEDS, OFF), set(OFF)]).sightings;
  function play(...moments) {
    let accords = new Map();
    return moments.map(([atMs, sightings]) => {
      accords = nextAccords(accords, sightings, atMs, 3000);
      return judge(sightings.get('utility'), accords.get('utility').agreed).power;
    });
  }

  test('the newer reading stands while their polls may be out of step, and after that neither', () => {
    const moments = [
      [0, agreeing],
      [9000, differing],
      [11_900, differing],
      [12_000, differing],
      [13_000, agreeing],
    ];
    expect(play(...moments)).toEqual(['live', 'dead', 'dead', 'unknown', 'live']);
  });

  test('a difference that was there from the first is unknown at once', () => {
    expect(play([0, differing])).toEqual(['unknown']);
  });

  test('a switch that sees power on a bus whose breakers are all open is in dispute with them', () => {
    const devices = [ats('a', FEEDS, WAITS), set(OFF), set(WAITS, {}, 'set2')];
    const { conductors } = sceneOf(wired({ a: [UTILITY, BUS] }, ON_BUS), devices);
    expect(conductors.get('bus:1')).toMatchObject({ power: 'unknown', disputedBy: ['set', 'set2', 'a'] });
  });

  test('a brown-out is no dispute with a controller that has no voltmeter', () => {
    const { conductors } = sceneOf(SHARED, [ats('a', [false, false, 150], FEEDS), ats('b', OFF, FEEDS), set(FEEDS)]);
    expect(conductors.get('utility')).toMatchObject({ power: 'live', unfit: true, volts: 150 });
  });
});

describe('what is unknown', () => {
  const SEEDED = { seed: 342, numRuns: 400 };
  const silences = fc.array(fc.constantFrom({}, { status: 'offline' }, { stale: true }), {
    minLength: 10,
    maxLength: 10,
  });

  test('never yields a definite claim: each needs a controller that answers and says so', () => {
    fc.assert(
      fc.property(anySite, silences, ({ wiring, devices: all }, silence) => {
        const devices = all.map((device, index) => ({ ...device, ...silence[index] }));
        const scene = sceneOf(wiring, devices);
        const heard = (id) => devices.find((device) => device.id === id && device.status === 'online' && !device.stale);
        for (const [conductor, { power }] of scene.conductors) {
          const testimony = [
            ...scene.sources
              .filter(({ output }) => output === conductor)
              .flatMap(({ deviceId, hasBreaker }) => {
                const { live, onLoad } = heard(deviceId)?.sources.at(-1) ?? {};
                return hasBreaker ? (live === false || onLoad === false ? false : live && onLoad) : live;
              }),
            ...scene.consumers.flatMap(({ deviceId, inputs, output }) => [
              heard(deviceId)?.sources[inputs.indexOf(conductor)]?.live,
              output === conductor ? heard(deviceId)?.load.live : null,
            ]),
          ];
          if (power !== 'unknown') expect(testimony).toContain(power === 'live');
        }
        for (const consumer of scene.consumers.filter(({ deviceId }) => deviceId)) {
          const isClosed = heard(consumer.deviceId)?.sources.some(({ live, onLoad }) => live && onLoad);
          if (!isClosed) expect(standingOf(scene, consumer).name).not.toMatch(/^(on|parallel)/);
        }
      }),
      SEEDED,
    );
  });

  test('is everything, once the page is no longer live', () => {
    fc.assert(
      fc.property(anySite, ({ wiring, devices }) => {
        const stale = devices.map((device) => ({ ...device, stale: true }));
        expect(told(wiring, stale)).toBe('unknown unknown');
        expect(new Set(Object.values(powersOf(sceneOf(wiring, stale))))).toEqual(new Set(['unknown']));
      }),
      SEEDED,
    );
  });
});
