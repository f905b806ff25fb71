import type { Device } from '@/lib/api/fleet';
import type { Frame, Replay } from '@/lib/api/history';
import type { Plant } from '@/lib/api/state';
import { requireModel } from '@/lib/profiles';
import { labelOf } from '@/lib/profiles/names';
import { decimalsOf } from '@/lib/readings/decode';
import { plantOf } from '@/lib/readings/plant';
import type { Db } from '../db/client';
import { slotOf } from './layout';
import { type Moment, scenesOf } from './moments';
import { presentProfile } from './points';
import { findStreams, type StoredStream } from './stored';
import { readerOf, StoredReadings } from './stored-readings';
import { isoOf, type Range } from './time';

/** More than a day of polls at one a second. It bounds the work of one request. */
const MOST_MOMENTS = 100_000;

/** All that a diagram draws, without its measurements. */
const shapeOf = (plant: Plant | null) =>
  plant &&
  `${plant.mode} ${plant.engine} ${plant.step?.name} ${plant.load.live} ${plant.sources.map(({ live, onLoad }) => `${live}${onLoad}`).join()}`;

/** Rebuilds a moment's plant by the profile that the device had then. */
function plantReader(): (moment: Moment) => Plant {
  const known = new Map<StoredStream, StoredReadings>();
  return (moment) => {
    const { stream } = moment;
    const readings = known.get(stream) ?? new StoredReadings(requireModel(stream.layout.model).profile(stream.variant));
    known.set(stream, readings);
    readings.moment = moment;
    return plantOf(readings);
  };
}

interface Candidate {
  frame: Frame;
  isTurn: boolean;
  /** Its place among all moments. */
  index: number;
}

export async function readReplay(
  db: Db,
  device: Device,
  { maxFrames, ...range }: Range & { maxFrames: number },
  now = range.to,
): Promise<Replay> {
  const streams = await findStreams(db, [device.id]);
  const points = presentProfile(device, streams).points.flatMap((point) => {
    const { key, role, unit, kind } = point;
    const slot = slotOf(point);
    if (!role || !slot || kind === 'bit' || kind === 'code') return [];
    const label = labelOf(point, device.pointNames);
    return [{ info: { key, role, label, unit, decimals: decimalsOf(slot.scale) }, read: readerOf(point) }];
  });
  const plantAt = plantReader();

  let kept: Candidate[] = [];
  let shape: string | null | undefined;
  let [index, turns, stride, to] = [0, 0, 1, range.to];
  for await (const { at, scene } of scenesOf(db, streams, range, now)) {
    const moment = scene.get(device.id);
    const plant = moment ? plantAt(moment) : null;
    const isTurn = shape !== (shape = shapeOf(plant));
    if (index === MOST_MOMENTS || (isTurn && ++turns > maxFrames)) {
      to = at;
      break;
    }
    if (isTurn || (moment && index % stride === 0)) {
      const values = moment ? points.map(({ read }) => read(moment) as number | null) : [];
      kept.push({ frame: { at: isoOf(at), plant, values }, isTurn, index });
    }
    index++;
    while (kept.length > maxFrames) {
      stride *= 2;
      kept = kept.filter((candidate) => candidate.isTurn || candidate.index % stride === 0);
    }
  }
  return { points: points.map(({ info }) => info), frames: kept.map(({ frame }) => frame), to: isoOf(to) };
}
