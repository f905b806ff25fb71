// A dot where a conductor branches, and a hop where it passes another.
import type { Point, Wire } from './plan';

const HOP_RADIUS = 7;

export const segmentsOf = (wires: readonly Wire[]) =>
  wires.flatMap(({ conductor, points }) =>
    points.slice(1).map(([x, y], index) => {
      const [fromX, fromY] = points[index] ?? [x, y];
      const [left, right] = [Math.min(x, fromX), Math.max(x, fromX)];
      return { conductor, left, right, top: Math.min(y, fromY), bottom: Math.max(y, fromY) };
    }),
  );

export function junctionsOf(wires: readonly Wire[]): Point[] {
  const segments = segmentsOf(wires);
  const corners = new Map(wires.flatMap(({ points }) => points).map((point) => [point.join(), point]));
  return [...corners.values()].filter(([x, y]) => {
    const here = segments.filter(({ left, right, top, bottom }) => left <= x && x <= right && top <= y && y <= bottom);
    const ways = here.flatMap(({ left, right, top, bottom }) => [
      left < x && 'left',
      right > x && 'right',
      top < y && 'up',
      bottom > y && 'down',
    ]);
    return new Set(ways.filter(Boolean)).size > 2;
  });
}

/** Each wire with its SVG path, in which a level line hops over every upright one. */
export function withPaths(wires: readonly Wire[]) {
  const segments = segmentsOf(wires);
  function lineTo([fromX, fromY]: Point, [x, y]: Point, conductor: string) {
    const way = Math.sign(x - fromX);
    const hops = segments
      .filter((other) => other.conductor !== conductor && fromY === y && other.top < y && y < other.bottom)
      .map(({ left }) => left)
      .filter((at) => Math.min(x, fromX) < at && at < Math.max(x, fromX))
      .sort((a, b) => way * (a - b))
      .map((at) => `H${at - way * HOP_RADIUS}a${HOP_RADIUS} 9 0 0 ${way > 0 ? 1 : 0} ${2 * way * HOP_RADIUS} 0`);
    return `${hops.join('')}L${x} ${y}`;
  }
  return wires.map((wire) => {
    const steps = wire.points.map((point, index) => {
      const before = wire.points[index - 1];
      return before ? lineTo(before, point, wire.conductor) : `M${point.join(' ')}`;
    });
    return { ...wire, path: steps.join('') };
  });
}
