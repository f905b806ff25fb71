import { expect, test } from 'vitest';
import { viewsOf } from './views';

const views = (...roles) =>
  Object.fromEntries(
    viewsOf(roles.map((role) => ({ key: role, role }))).map(({ name, points }) => [name, points.map(({ key }) => key)]),
  );

test('offers only what the model measures, with one voltage a source', () => {
  expect(views('utility.voltage.l1n', 'utility.voltage.l1l2', 'generator.voltage.l1n', 'engine.battery')).toEqual({
    voltage: ['utility.voltage.l1l2', 'generator.voltage.l1n'],
    battery: ['engine.battery'],
  });
  expect(views('controller.clock', undefined)).toEqual({});
});

test("the load is its own meter's, or else its sources'", () => {
  const generator = ['generator.power.apparent', 'generator.power.active', 'generator.current.l1'];
  expect(views(...generator).load).toEqual(['generator.power.active', 'generator.current.l1']);
  expect(views(...generator, 'utility.power.active').load).toEqual(['utility.power.active', 'generator.power.active']);
  expect(views(...generator, 'load.power.apparent').load).toEqual(['load.power.apparent']);
});

test('the engine takes no more than two charts', () => {
  expect(views('engine.speed', 'engine.oilPressure', 'engine.coolant').engine).toEqual([
    'engine.coolant',
    'engine.oilPressure',
  ]);
});
