import type { Both, LabelPlace, Point, Side } from './placement';
import { BREAKER_LENGTH, SOURCE_RADIUS, SWITCH } from './symbols';

const same = (pixels: number): Both<number> => ({ narrow: pixels, wide: pixels });
const plus = ({ narrow, wide }: Both<number>, pixels: number) => ({ narrow: narrow + pixels, wide: wide + pixels });
const times = ({ narrow, wide }: Both<number>, factor: number) => ({ narrow: narrow * factor, wide: wide * factor });

/** A point by its distance along the flow of power and across it. */
const at = (along: Both<number>, across = same(0)): Both<Point> => ({
  narrow: [across.narrow, along.narrow],
  wide: [along.wide, across.wide],
});

const SOURCE = { narrow: -100, wide: -156 };
const BEND = { narrow: -52, wide: -76 };
const GEAR = { narrow: -14, wide: -26 };
const BREAKER = { narrow: -36, wide: -60 };
const BUS = { narrow: 42, wide: 44 };
const LOAD = { narrow: 88, wide: 140 };
const LANE = { narrow: 74, wide: 62 };
const BUS_OVERHANG = 22;

const label = (point: Both<Point>, narrow: Side, wide: Side): LabelPlace => ({ at: point, side: { narrow, wide } });

export function layOutFeeder(index: number, count: number) {
  const sign = index === 0 ? -1 : 1;
  const lane = times(LANE, count === 1 ? 0 : sign);
  const contact = same(sign * SWITCH.spread);
  const start = at(SOURCE, lane);
  const breakerMiddle = plus(BREAKER, BREAKER_LENGTH / 2);
  return {
    source: start,
    sourceLabel: label(at(plus(SOURCE, -SOURCE_RADIUS - 10), lane), 'above', 'left'),
    toSwitch: [start, at(BEND, lane), at(BEND, contact), at(GEAR, contact)],
    toBreaker: [start, at(BREAKER, lane)],
    breaker: at(BREAKER, lane),
    breakerMiddle: at(breakerMiddle, lane),
    breakerLabel: label(at(breakerMiddle, plus(lane, 14)), 'right', 'below'),
    toBus: [at(plus(BREAKER, BREAKER_LENGTH), lane), at(BUS, lane)],
  };
}

export function layOutBus(feederCount: number) {
  const reach = plus(times(LANE, feederCount === 1 ? 0 : 1), BUS_OVERHANG);
  return { bar: [at(BUS, times(reach, -1)), at(BUS, reach)], toLoad: [at(BUS), at(LOAD)] };
}

const switchMiddle = plus(GEAR, SWITCH.length / 2);
export const SWITCH_LAYOUT = {
  origin: at(GEAR),
  middle: at(plus(switchMiddle, -4)),
  label: label(at(switchMiddle, same(58)), 'right', 'below'),
  toLoad: [at(plus(GEAR, SWITCH.length)), at(LOAD)],
};

export const LOAD_LAYOUT = { origin: at(LOAD), label: label(at(plus(LOAD, 46)), 'below', 'right') };
