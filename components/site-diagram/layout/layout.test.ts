import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { anySite, deviceOf, sceneOf } from '@/test/support/site-diagram';
import { layOut } from '.';
import { junctionsOf, segmentsOf, withPaths } from './crossings';
import { wire } from './plan';

vi.setConfig({ testTimeout: 60_000 });

const PHONE = 324;
const SEEDED = { seed: 8151, numRuns: 300 };
const rooms = fc.oneof(fc.constantFrom(PHONE, 1100), fc.integer({ min: 260, max: 1300 }));

/** `across` to each side of a point, and from `before` to `after` along the flow. */
const extent = ([x, y], flow, across, before, after) =>
  flow === 'down'
    ? { left: x - across, right: x + across, top: y - before, bottom: y + after }
    : { left: x - before, right: x + after, top: y - across, bottom: y + across };
const edges = ({ x, y, width, height }) => ({ left: x, right: x + width, top: y, bottom: y + height });

const boxesOf = ({ flow, sources, consumers }) =>
  [
    ...sources.flatMap(({ at, breaker, caption }) => [
      extent(at, flow, 28, 28, 28),
      breaker && extent(breaker, flow, 22, 0, 40),
      edges(caption),
    ]),
    ...consumers.flatMap(({ consumer, gear, load }) => [
      gear && { ...extent(gear.at, flow, 50, 18, 70), admits: [...consumer.inputs, consumer.output] },
      gear && edges(gear.name),
      gear && edges(gear.state),
      load && extent(load.at, flow, 21, 0, 36),
      load && edges(load.caption),
    ]),
  ].filter(Boolean);

const overlap = (a, b, gap = 0) =>
  a.left < b.right + gap && b.left < a.right + gap && a.top < b.bottom + gap && b.top < a.bottom + gap;
const crosses = (level, upright) =>
  level.left + 7 < upright.left &&
  upright.right < level.right - 7 &&
  upright.top + 9 < level.top &&
  level.bottom < upright.bottom - 9;
const pairsOf = (items) => items.flatMap((a, index) => items.slice(index + 1).map((b) => [a, b]));

const forEveryPlan = (check) =>
  fc.assert(
    fc.property(anySite, rooms, ({ wiring, devices }, room) => {
      for (const group of sceneOf(wiring, devices).groups) check(layOut(group, room), group);
    }),
    SEEDED,
  );

test('no part overlaps another, lies outside the drawing, or has a stranger’s line through it', () => {
  forEveryPlan((plan) => {
    const boxes = boxesOf(plan);
    const segments = segmentsOf(plan.wires);
    expect(pairsOf(boxes).filter(([a, b]) => overlap(a, b))).toEqual([]);
    expect(
      boxes.filter((box) => segments.some((line) => overlap(box, line) && !box.admits?.includes(line.conductor))),
    ).toEqual([]);
    const isInside = ({ left, right, top, bottom }) =>
      left >= 0 && top >= 0 && right <= plan.width && bottom <= plan.height;
    expect([...boxes, ...segments].filter((part) => !isInside(part))).toEqual([]);
  });
});

test('two conductors come near only where one can hop over the other', () => {
  forEveryPlan(({ wires }) => {
    const near = pairsOf(segmentsOf(wires)).filter(([a, b]) => a.conductor !== b.conductor && overlap(a, b, 12));
    expect(near.filter(([a, b]) => !crosses(a, b) && !crosses(b, a))).toEqual([]);
  });
});

test('every part is drawn once, and each conductor is in one piece', () => {
  forEveryPlan((plan, group) => {
    expect([plan.sources.length, plan.consumers.length]).toEqual([group.sources.length, group.consumers.length]);
    const segments = segmentsOf(plan.wires);
    for (const conductor of new Set(group.consumers.flatMap(({ inputs }) => inputs))) {
      const own = segments.filter((line) => line.conductor === conductor);
      const reached = new Set([own[0]]);
      for (const line of reached)
        own.filter((other) => overlap(line, other, 0.5)).forEach((other) => reached.add(other));
      expect(reached.size).toBe(own.length);
    }
  });
});

test('six switches behind one generator are laid out again to fit a phone', () => {
  const ids = [...'abcdef'];
  const devices = [
    deviceOf('set', 'generator', { generator: [false, null] }),
    ...ids.map((id) => deviceOf(id, 'switch', { utility: [true, true], generator: [false, false] })),
  ];
  const inputs = [{ type: 'utility' }, { type: 'generator', deviceId: 'set' }];
  const switches = ids.map((deviceId) => ({ deviceId, inputs, loadName: null }));
  const [group, other] = sceneOf({ switches, generators: [], buses: [] }, devices).groups;
  expect(other).toBeUndefined();
  expect(layOut(group, PHONE)).toMatchObject({ flow: 'down', width: PHONE });
  expect(layOut(group, 1100).flow).toBe('right');
});

test('a branch has a dot, a corner has none, and a crossing has a hop', () => {
  const rail = [wire('a', 20, 0, 20, 90), wire('a', 20, 0, 60, 0), wire('a', 20, 30, 60, 30)];
  expect(junctionsOf(rail)).toEqual([[20, 30]]);
  const paths = withPaths([...rail, wire('b', 0, 60, 60, 60)]).map(({ path }) => path);
  expect(paths.map((path) => path.includes('a'))).toEqual([false, false, false, true]);
});
