// Which requests to send for a set of points.
import type { Point, Profile, Table } from '../profiles/types';
import { dependenciesOf, layoutOf, perProfile } from './layout';
import type { ReadBlock } from './types';

export { keysOf } from './conditions';

/** The most that Modbus lets one request ask for. */
const MAX_COUNT: Record<Table, number> = { coil: 2000, discrete: 2000, input: 125, holding: 125 };

const covers = (block: ReadBlock, { source }: Point) =>
  source?.table === block.table &&
  source.address >= block.address &&
  source.address + (source.count ?? 1) <= block.address + block.count;

/** The fewest requests that read `points`, those with a `status` point first. A computed point needs none. */
export function planReads(profile: Profile, points: readonly Point[]): ReadBlock[] {
  const unplanned = new Set(points.filter((point) => point.kind !== 'computed'));
  const inOrder = [...unplanned].sort((a, b) => a.source.address - b.source.address);
  const blocks: ReadBlock[] = [];

  for (const { table, first, last } of profile.readable) {
    const range = { table, address: first, count: last - first + 1 };
    let block: ReadBlock | undefined;
    for (const point of inOrder) {
      if (!covers(range, point) || !unplanned.delete(point)) continue;
      const { address, count = 1 } = point.source;
      if (block && address + count - block.address <= MAX_COUNT[table]) {
        block.count = Math.max(block.count, address + count - block.address);
      } else {
        blocks.push((block = { table, address, count }));
      }
    }
  }
  for (const { key } of unplanned) throw new Error(`${profile.modelId}: ${key} is outside the readable addresses.`);

  const hasStatus = (block: ReadBlock) => inOrder.some((point) => point.poll === 'status' && covers(block, point));
  return [...blocks.filter(hasStatus), ...blocks.filter((block) => !hasStatus(block))];
}

/** Shared between devices: do not change what it returns. */
export const pollPlan = perProfile((profile): { everyPoll: ReadBlock[]; seldom: ReadBlock[] } => {
  const often = profile.points.filter(({ poll }) => poll !== 'slow');
  const everyPoll = planReads(profile, often);
  const rest = profile.points.filter((point) => !everyPoll.some((block) => covers(block, point)));
  return { everyPoll, seldom: planReads(profile, rest) };
});

/** The points with these keys, and all that their values depend on. */
export function pointsBehind(profile: Profile, keys: Iterable<string>): Point[] {
  const { indexOfKey } = layoutOf(profile);
  const wanted = new Set(keys);
  const points: Point[] = [];
  // Iterating a Set also visits what is added on the way.
  for (const key of wanted) {
    const point = profile.points[indexOfKey.get(key) ?? -1];
    if (!point) throw new Error(`${profile.modelId} has no point ${key}.`);
    points.push(point);
    for (const dependency of dependenciesOf(point)) wanted.add(dependency);
  }
  return points;
}
