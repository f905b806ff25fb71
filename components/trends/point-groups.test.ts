import { expect, test } from 'vitest';
import { groupPoints } from './point-groups';

const point = (key, kind, unit = null, role = undefined) => ({ key, label: key, group: 'Engine', kind, unit, role });
const POINTS = [
  point('crank relay', 'bit'),
  point('status', 'code'),
  point('clock', 'computed', null, 'controller.clock'),
  point('hours', 'computed', 'h', 'engine.runHours'),
  point('battery', 'number', 'V', 'engine.battery'),
];

function keys(search) {
  const { main, groups } = groupPoints(POINTS, search);
  return [main, ...groups.map(([, points]) => points)].map((points) => points.map(({ key }) => key));
}

test('the main readings come first, bits are offered, and codes and dates are not', () => {
  expect(keys('')).toEqual([['battery', 'hours'], ['crank relay']]);
  expect(keys('RELAY engine')).toEqual([[], ['crank relay']]);
});
