// For a narrow card with one load: its sources side by side, and power flowing down the middle.
import { BREAKER_LENGTH, SOURCE_RADIUS, SWITCH } from '../../one-line/symbols';
import { type Group, isBus, leadOf } from '../network';
import { BUS_OVERHANG, caption, LOAD_CAPTION_HEIGHT, type Plan, SOURCE_CAPTION_HEIGHT, wire } from './plan';

const WIDEST = 420;
const SOURCE_Y = SOURCE_CAPTION_HEIGHT + 6 + SOURCE_RADIUS;

/** Null for a group of more than two sources or one load. */
export function layOutFork({ sources, consumers: [consumer, other] }: Group, room: number): Plan | null {
  if (!consumer || other || sources.length > 2) return null;
  const width = 4 * Math.floor(Math.min(room, WIDEST) / 4);
  const [middle, column] = [width / 2, width / sources.length];
  const { deviceId, inputs, output } = consumer;
  const breakerY = SOURCE_Y + SOURCE_RADIUS + 22;
  const bendY = sources.some(({ hasBreaker }) => hasBreaker) ? breakerY + BREAKER_LENGTH + 24 : breakerY - 4;
  const gearY = bendY + 36;
  const loadY = deviceId ? gearY + SWITCH.length + 44 : bendY + (isBus(output) ? 36 : 0);

  const placed = sources
    .toSorted((a, b) => inputs.indexOf(a.output) - inputs.indexOf(b.output))
    .map((source, index) => ({ source, x: column * (index + 0.5) }));
  const wires = placed.flatMap(({ source: { id, output: conductor, hasBreaker }, x }) => {
    const contactX = middle + (inputs.indexOf(conductor) === 0 ? -SWITCH.spread : SWITCH.spread);
    const startY = hasBreaker ? breakerY + BREAKER_LENGTH : SOURCE_Y + SOURCE_RADIUS;
    return [
      ...(hasBreaker ? [wire(leadOf({ id }), x, SOURCE_Y + SOURCE_RADIUS, x, breakerY)] : []),
      wire(conductor, x, startY, x, bendY, ...(deviceId ? [contactX, bendY, contactX, gearY] : [])),
    ];
  });
  wires.push(wire(output, middle, deviceId ? gearY + SWITCH.length : bendY, middle, loadY));
  if (isBus(output)) {
    const reach = middle - column / 2 + BUS_OVERHANG;
    wires.push({ ...wire(output, middle - reach, bendY, middle + reach, bendY), bar: true });
  }

  const beside = middle - 58;
  const name = caption(0, gearY - 20, beside, 88, 'right');
  return {
    width,
    height: loadY + 42 + LOAD_CAPTION_HEIGHT,
    flow: 'down',
    wires,
    sources: placed.map(({ source, x }) => ({
      source,
      at: [x, SOURCE_Y],
      breaker: source.hasBreaker ? [x, breakerY] : undefined,
      caption: caption(x - column / 2 + 2, 0, column - 4, SOURCE_CAPTION_HEIGHT, 'center'),
    })),
    consumers: [
      {
        consumer,
        gear: deviceId
          ? { at: [middle, gearY], name, state: caption(width - beside, gearY - 8, beside, 80) }
          : undefined,
        load: { at: [middle, loadY], caption: caption(0, loadY + 42, width, LOAD_CAPTION_HEIGHT, 'center') },
      },
    ],
  };
}
