// For a narrow card, and for any wiring: a row for each part, joined by rails down the left.
import { BREAKER_LENGTH, SOURCE_RADIUS, SWITCH } from '../../one-line/symbols';
import { type Consumer, type Group, isBus, leadOf, type Source } from '../network';
import { caption, laneCount, laneOf, LOAD_CAPTION_HEIGHT, type Plan, railsFor, railWire } from './plan';
import { SOURCE_CAPTION_HEIGHT, wire } from './plan';

const LANE = 20;
const LEAST_WORDS = 150;
const MOST_WORDS = 300;

/** A level line from the conductor's rail. `onward` is its x, y path from there, with x measured from the symbols. */
interface Branch {
  conductor: string;
  y: number;
  onward: number[];
}

function sourceRow(source: Source, top: number) {
  const y = top + 30;
  const breakerY = y + SOURCE_RADIUS + 16;
  const tapY = source.hasBreaker ? breakerY + BREAKER_LENGTH + 16 : y;
  const onward = source.hasBreaker ? [0, tapY, 0, breakerY + BREAKER_LENGTH] : [-SOURCE_RADIUS, y];
  const branches: Branch[] = [{ conductor: source.output, y: tapY, onward }];
  return { source, y, breakerY, branches, bottom: Math.max(top + SOURCE_CAPTION_HEIGHT + 4, tapY + 20) };
}

function consumerRow(consumer: Consumer, top: number, feedsOthers: boolean) {
  const { deviceId, inputs, output, load } = consumer;
  const gearY = top + 60;
  const outY = gearY + SWITCH.length + 32;
  const loadY = deviceId ? outY + (feedsOthers ? 20 : 6) : top + 28;
  const branches = inputs.map((conductor, side): Branch => {
    // The far contact's line passes above the near one's.
    const y = top + (deviceId && side === 0 ? 28 : 4);
    const x = !deviceId ? 0 : side === 0 ? -SWITCH.spread : SWITCH.spread;
    return { conductor, y, onward: [x, y, x, deviceId ? gearY : loadY] };
  });
  if (deviceId && feedsOthers) branches.push({ conductor: output, y: outY, onward: [0, outY] });
  return { consumer, gearY, endY: load ? loadY : outY, branches, bottom: load ? loadY + 78 : outY + 24 };
}

/** It is wider than `room` only where so many rails run side by side that the words would not fit. */
export function layOutList(group: Group, room: number): Plan {
  const sourceRows: ReturnType<typeof sourceRow>[] = [];
  const consumerRows: ReturnType<typeof consumerRow>[] = [];
  const branches: Branch[] = [];
  let height = 2;
  function stack<Row extends { bottom: number; branches: Branch[] }>(rows: Row[], row: Row) {
    rows.push(row);
    branches.push(...row.branches);
    height = row.bottom;
  }
  for (const consumer of group.consumers) {
    // A source comes just before the first that needs it, which keeps its rail short.
    for (const source of consumer.inputs.flatMap((input) => group.sources.filter(({ output }) => output === input))) {
      if (!sourceRows.some((row) => row.source === source)) stack(sourceRows, sourceRow(source, height));
    }
    const feedsOthers = group.consumers.some(({ inputs }) => inputs.includes(consumer.output));
    stack(consumerRows, consumerRow(consumer, height, feedsOthers));
  }

  const rails = railsFor(branches);
  const railX = (conductor: string) => 8 + LANE * laneOf(rails, conductor);
  const x = LANE * laneCount(rails) + 50;
  const wordsX = x + 62;
  const words = Math.max(LEAST_WORDS, Math.min(MOST_WORDS, Math.floor(room) - wordsX));
  return {
    width: wordsX + words,
    height,
    flow: 'down',
    wires: [
      ...rails.map((rail) => railWire(rail, railX(rail.conductor), isBus(rail.conductor))),
      ...branches.map(({ conductor, y, onward }) =>
        wire(conductor, railX(conductor), y, ...onward.map((value, index) => (index % 2 === 0 ? x + value : value))),
      ),
      ...sourceRows
        .filter(({ source }) => source.hasBreaker)
        .map(({ source, y, breakerY }) => wire(leadOf(source), x, y + SOURCE_RADIUS, x, breakerY)),
      ...consumerRows
        .filter(({ consumer }) => consumer.deviceId)
        .map(({ consumer, gearY, endY }) => wire(consumer.output, x, gearY + SWITCH.length, x, endY)),
    ],
    sources: sourceRows.map(({ source, y, breakerY }) => ({
      source,
      at: [x, y],
      breaker: source.hasBreaker ? [x, breakerY] : undefined,
      caption: caption(wordsX, y - 30, words, SOURCE_CAPTION_HEIGHT),
    })),
    consumers: consumerRows.map(({ consumer, gearY, endY }) => ({
      consumer,
      gear: consumer.deviceId
        ? {
            at: [x, gearY],
            name: caption(wordsX, gearY - 36, words, 60),
            state: caption(wordsX, gearY + 24, words, 50),
          }
        : undefined,
      load: consumer.load
        ? { at: [x, endY], caption: caption(wordsX, endY - 10, words, LOAD_CAPTION_HEIGHT) }
        : undefined,
    })),
  };
}
