// What a layout gives, in pixels from the top left, and what the layouts have in common.
import type { Point } from '../../one-line/placement';
import type { Consumer, Source } from '../network';

export type { Point };

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Wire {
  conductor: string;
  /** Joined by level and upright lines. */
  points: Point[];
  /** It is the bar of a bus. */
  bar?: boolean;
}

export interface Caption extends Box {
  align: 'left' | 'center' | 'right';
}

export interface PlacedSource {
  source: Source;
  at: Point;
  breaker?: Point;
  caption: Caption;
}

export interface PlacedConsumer {
  consumer: Consumer;
  /** `name` is for the device and what is amiss with it, and `state` for its position and step. */
  gear?: { at: Point; name: Caption; state: Caption };
  load?: { at: Point; caption: Caption };
}

export interface Plan {
  width: number;
  height: number;
  /** The way that power takes through each symbol. */
  flow: 'right' | 'down';
  sources: PlacedSource[];
  consumers: PlacedConsumer[];
  wires: Wire[];
}

export const SOURCE_CAPTION_HEIGHT = 100;
export const LOAD_CAPTION_HEIGHT = 60;
export const BUS_OVERHANG = 12;

export const caption = (x: number, y: number, width: number, height: number, align: Caption['align'] = 'left') => ({
  x,
  y,
  width,
  height,
  align,
});

/** Pairs up x, y, x, y. */
export const wire = (conductor: string, ...path: number[]): Wire => ({
  conductor,
  points: path.flatMap((x, index): Point[] => (index % 2 === 0 ? [[x, path[index + 1] ?? 0]] : [])),
});

/** Where a conductor is met by a level line. */
export interface Tap {
  conductor: string;
  y: number;
}

interface Rail {
  conductor: string;
  top: number;
  bottom: number;
  lane: number;
}

const RAIL_CLEARANCE = 3 * BUS_OVERHANG;

/** An upright line for each conductor, past all its taps. Those that keep clear of each other share a lane. */
export function railsFor(taps: readonly Tap[], firstLane = 0): Rail[] {
  const rails: Rail[] = [];
  for (const conductor of new Set(taps.map((tap) => tap.conductor))) {
    const heights = taps.filter((tap) => tap.conductor === conductor).map(({ y }) => y);
    const [top, bottom] = [Math.min(...heights), Math.max(...heights)];
    const near = rails.filter((rail) => rail.top <= bottom + RAIL_CLEARANCE && top <= rail.bottom + RAIL_CLEARANCE);
    let lane = firstLane;
    while (near.some((rail) => rail.lane === lane)) lane++;
    rails.push({ conductor, top, bottom, lane });
  }
  return rails;
}

export const laneCount = (rails: readonly Rail[]) => Math.max(0, ...rails.map(({ lane }) => lane + 1));

export const laneOf = (rails: readonly Rail[], conductor: string) =>
  rails.find((rail) => rail.conductor === conductor)?.lane ?? 0;

export function railWire({ conductor, top, bottom }: Rail, x: number, bar: boolean): Wire {
  const overhang = bar ? BUS_OVERHANG : 0;
  return { ...wire(conductor, x, top - overhang, x, bottom + overhang), bar };
}
