// For a wide card: sources on the left, a row for each switch, and loads on the right.
import { BREAKER_LENGTH, SOURCE_RADIUS, SWITCH } from '../../one-line/symbols';
import { type Group, isBus, leadOf } from '../network';
import { caption, laneCount, laneOf, LOAD_CAPTION_HEIGHT, type Plan, railsFor, railWire } from './plan';
import { SOURCE_CAPTION_HEIGHT, type Tap, wire } from './plan';

// Sources sit on whole steps and inputs on half steps, so that a line from the left never runs into one from the right.
const STEP = 2 * SWITCH.spread;
const ROW = 2 * STEP;
const LANE = 32;
const LOOP = 1.5 * STEP;
/** The least and the most that each column of words takes. */
const WORDS = { source: [164, 200], gear: [200, 270], load: [140, 220] } as const;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
const onStep = (y: number) => STEP * Math.round(y / STEP);

function rowsOf({ consumers }: Group) {
  const hasSwitch = consumers.some(({ deviceId }) => deviceId);
  let next = 0;
  return consumers.map((consumer) => {
    const { deviceId, inputs, output } = consumer;
    const y = !deviceId && hasSwitch ? next - SWITCH.spread : next;
    const loopsBack = deviceId !== undefined && consumers.some((other) => other.inputs.includes(output));
    next += loopsBack ? ROW + STEP : ROW;
    const taps = inputs.map((conductor, side) => ({ conductor, y: deviceId ? y + side * STEP - SWITCH.spread : y }));
    return { consumer, y, taps, loopsBack };
  });
}

/** Each as near as it can be to what it feeds. */
function spreadSources({ sources }: Group, taps: readonly Tap[]) {
  let least = -Infinity;
  const stacked = sources
    .map((source) => ({ source, wish: mean(taps.filter((tap) => tap.conductor === source.output).map(({ y }) => y)) }))
    .sort((a, b) => a.wish - b.wish)
    .map((each) => {
      const y = Math.max(onStep(each.wish), least);
      least = y + ROW;
      return { ...each, y };
    });
  const shift = onStep(mean(stacked.map(({ wish, y }) => wish - y)));
  return stacked.map(({ source, y }) => ({ source, y: y + shift }));
}

/** Null where it does not fit. */
export function layOutAcross(group: Group, room: number): Plan | null {
  const rows = rowsOf(group);
  const inputs = rows.flatMap(({ taps }) => taps);
  const sources = spreadSources(group, inputs);
  const loops = rows
    .filter((row) => row.loopsBack)
    .map(({ consumer, y }) => ({ conductor: consumer.output, y: y + LOOP }));
  const taps = [...sources.map(({ source, y }) => ({ conductor: source.output, y })), ...inputs, ...loops];
  const isLoop = ({ conductor }: Tap) => loops.some((loop) => loop.conductor === conductor);
  const supplies = railsFor(taps.filter((tap) => !isLoop(tap)));
  const rails = [...supplies, ...railsFor(taps.filter(isLoop), laneCount(supplies))];

  const hasSwitch = rows.some(({ consumer }) => consumer.deviceId);
  const lead = group.sources.some(({ hasBreaker }) => hasBreaker) ? 130 : 64;
  const widthsAt = (slack: number) => {
    const words = ([least, most]: readonly [number, number]) => Math.floor(least + slack * (most - least));
    const source = words(WORDS.source) + SOURCE_RADIUS + 12;
    const rail = source + lead;
    const gear = rail + LANE * laneCount(rails) + 32;
    const load = hasSwitch ? gear + SWITCH.length + 44 + words(WORDS.gear) : gear + 20;
    return { source, rail, gear, load, end: load + 48 + words(WORDS.load) };
  };
  const [tight, loose] = [widthsAt(0).end, widthsAt(1).end];
  if (room < tight) return null;
  const x = widthsAt(Math.min(1, (room - tight) / (loose - tight)));
  const railX = (conductor: string) => x.rail + LANE * laneOf(rails, conductor);
  const [outX, breakerX] = [x.gear + SWITCH.length, x.source + 56];
  const top = Math.min(...sources.map(({ y }) => y - 32), ...rows.map(({ y }) => y - (hasSwitch ? 52 : 32)));
  const bottom = Math.max(...sources.map(({ y }) => y + SOURCE_CAPTION_HEIGHT - 30), ...rows.map(({ y }) => y + 52));

  const wires = [
    ...rails.map((rail) => railWire(rail, railX(rail.conductor), isBus(rail.conductor))),
    ...sources.flatMap(({ source: { id, output, hasBreaker }, y }) => [
      ...(hasBreaker ? [wire(leadOf({ id }), x.source + SOURCE_RADIUS, y, breakerX, y)] : []),
      wire(output, hasBreaker ? breakerX + BREAKER_LENGTH : x.source + SOURCE_RADIUS, y, railX(output), y),
    ]),
    ...rows.flatMap(({ consumer: { deviceId, output, load }, y, taps, loopsBack }) => [
      ...taps.map((tap) => wire(tap.conductor, railX(tap.conductor), tap.y, deviceId ? x.gear : x.load, tap.y)),
      ...(deviceId ? [wire(output, outX, y, load ? x.load : outX + 30, y)] : []),
      ...(loopsBack ? [wire(output, outX + 30, y, outX + 30, y + LOOP, railX(output), y + LOOP)] : []),
    ]),
  ];

  const gearWords = (y: number) => caption(outX + 40, y - top, x.load - outX - 44, 42);
  return {
    width: x.end,
    height: bottom - top,
    flow: 'right',
    wires: wires.map((each) => ({ ...each, points: each.points.map(([left, y]) => [left, y - top]) })),
    sources: sources.map(({ source, y }) => ({
      source,
      at: [x.source, y - top],
      breaker: source.hasBreaker ? [breakerX, y - top] : undefined,
      caption: caption(0, y - top - 30, x.source - SOURCE_RADIUS - 12, SOURCE_CAPTION_HEIGHT, 'right'),
    })),
    consumers: rows.map(({ consumer, y }) => ({
      consumer,
      gear: consumer.deviceId ? { at: [x.gear, y - top], name: gearWords(y - 50), state: gearWords(y + 8) } : undefined,
      load: consumer.load
        ? {
            at: [x.load, y - top],
            caption: caption(x.load + 48, y - top - 30, x.end - x.load - 48, LOAD_CAPTION_HEIGHT),
          }
        : undefined,
    })),
  };
}
