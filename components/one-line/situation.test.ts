import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEVICE_KINDS, ENGINE_STATES } from '@/lib/profiles/roles';
import { positionOf, traceCircuit } from './circuit';
import { situationOf } from './situation';

const source =
  (id) =>
  (live, onLoad, volts = null) => ({ id, kind: id.replace('2', ''), label: id, live, onLoad, volts, hertz: null });
const [utility, utility2, generator, generator2] = ['utility', 'utility2', 'generator', 'generator2'].map(source);

const plantOf = (sources, live, engine = 'unknown') => ({
  mode: 'auto',
  sources,
  load: { live, kw: null, kva: null, amps: null },
  engine,
  step: null,
});

function draw(kind, plant, stale = false) {
  const circuit = traceCircuit(plant, kind, stale);
  return { ...circuit, ...situationOf(circuit), position: positionOf(circuit.feeders) };
}

describe('a transfer switch', () => {
  test.each([
    ['onUtility', 'normal', 'utility', 'live', [utility(true, true), generator(false, false)], true],
    ['dark', 'critical', 'utility', 'dead', [utility(false, true, 0), generator(true, false)], false],
    ['dark', 'critical', 'off', 'dead', [utility(true, false), generator(true, false)], false],
    ['onGeneratorUtilityDead', 'abnormal', 'generator', 'live', [utility(false, false), generator(true, true)], true],
    ['onGeneratorUtilityLive', 'abnormal', 'generator', 'live', [utility(true, false), generator(true, true)], true],
    ['onGenerator', 'abnormal', 'generator', 'live', [utility(null, false), generator(true, true)], true],
    ['onNamedSource', 'normal', 'utility', 'live', [utility(true, true), utility2(true, false)], true],
    ['onNamedSource', 'abnormal', 'utility2', 'live', [utility(false, false), utility2(true, true)], true],
    ['onNamedSource', 'normal', 'generator2', 'live', [generator(false, false), generator2(true, true)], true],
    ['sourceUnknown', 'unknown', 'unknown', 'live', [utility(true, null), generator(true, null)], true],
    ['unknown', 'unknown', 'unknown', 'unknown', [utility(true, false), generator(true, null)], null],
    ['unknown', 'unknown', 'unknown', 'unknown', [], null],
    ['contradictory', 'unknown', 'unknown', 'live', [utility(true, true), generator(true, true)], true],
    ['contradictory', 'unknown', 'utility', 'unknown', [utility(true, true), generator(false, false)], false],
    ['contradictory', 'unknown', 'off', 'unknown', [utility(true, false), generator(false, false)], true],
  ])('%s (%s), at %s with the load %s', (name, tone, position, power, sources, live) => {
    for (const kind of ['switch', 'amf']) {
      expect(draw(kind, plantOf(sources, live))).toMatchObject({ name, tone, position, load: { power } });
    }
  });

  test('a brown-out is drawn neither as dead nor as a good supply', () => {
    expect(draw('switch', plantOf([utility(false, true, 150), generator(false, false, 0)], false))).toMatchObject({
      name: 'poorSupply',
      tone: 'critical',
      feeders: [{ power: 'live', unfit: true }, { power: 'dead' }],
    });
    const transferred = plantOf([utility(false, false, 150), generator(true, true)], true);
    expect(draw('switch', transferred).name).toBe('onGeneratorUtilityDead');
  });
});

describe('a generator', () => {
  test.each([
    ['atRest', 'neutral', 'unknown', [generator(false, false)], false, 'stopped'],
    ['starting', 'neutral', 'unknown', [generator(false, false)], false, 'starting'],
    ['offLoad', 'neutral', 'unknown', [generator(null, false)], false, 'unknown'],
    ['runningOffLoad', 'neutral', 'unknown', [generator(true, false)], false, 'running'],
    ['running', 'neutral', 'unknown', [generator(true, null)], null, 'running'],
    ['onGenerator', 'normal', 'live', [generator(true, true)], true, 'running'],
    ['onGenerator', 'abnormal', 'live', [utility(null, null), generator(true, true)], true, 'running'],
    ['parallel', 'abnormal', 'live', [utility(true, true), generator(true, true)], true, 'running'],
    ['dark', 'critical', 'dead', [utility(false, true), generator(false, false)], false, 'stopped'],
    ['unknown', 'unknown', 'unknown', [utility(false, null), generator(false, false)], null, 'stopped'],
  ])('%s (%s), with the load %s', (name, tone, power, sources, live, engine) => {
    expect(draw('generator', plantOf(sources, live, engine))).toMatchObject({ name, tone, load: { power } });
  });
});

describe('what is unknown', () => {
  const SEEDED = { seed: 245, numRuns: 2000 };
  const kinds = fc.constantFrom(...DEVICE_KINDS);
  const signal = fc.constantFrom(true, false, null);
  const plants = fc
    .tuple(
      fc.constantFrom([generator], [utility, generator], [utility, utility2], [generator, generator2]),
      fc.array(fc.tuple(signal, signal, fc.constantFrom(null, 0, 230)), { minLength: 2, maxLength: 2 }),
      signal,
      fc.constantFrom(...ENGINE_STATES),
    )
    .map(([makers, signals, live, engine]) =>
      plantOf(
        makers.map((make, index) => make(...signals[index])),
        live,
        engine,
      ),
    );

  test('never yields a definite claim', () => {
    fc.assert(
      fc.property(kinds, plants, (kind, plant) => {
        const drawn = draw(kind, plant);
        plant.sources.forEach(({ live, onLoad }, index) => {
          if (live === null) expect(drawn.feeders[index].power).toBe('unknown');
          if (onLoad === null) expect(drawn.feeders[index].contact).toBe('unknown');
          if (onLoad === null) expect(['off', plant.sources[index].id]).not.toContain(drawn.position);
        });
        if (plant.load.live === null) expect(drawn.load.power).not.toBe('dead');
        if (plant.engine === 'unknown') expect(['atRest', 'starting']).not.toContain(drawn.name);
        if (!plant.sources.some(({ live, onLoad }) => live !== null && onLoad)) {
          expect(drawn.name).not.toMatch(/^(on[A-Z]|parallel|poorSupply)/);
          if (plant.load.live === null) expect(drawn.load.power).toBe('unknown');
        }
      }),
      SEEDED,
    );
  });

  test('is everything, once the readings are stale', () => {
    fc.assert(
      fc.property(kinds, plants, (kind, plant) => {
        const busy = { ...plant, load: { ...plant.load, kw: 5 }, step: { name: 'cranking', secondsLeft: 3 } };
        expect(draw(kind, busy, true)).toMatchObject({
          name: 'stale',
          position: 'unknown',
          engine: 'unknown',
          step: null,
          load: { power: 'unknown', kw: null },
          feeders: plant.sources.map(() => ({ power: 'unknown', contact: 'unknown', volts: null, unfit: false })),
        });
      }),
      SEEDED,
    );
  });
});
