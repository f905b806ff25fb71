import { type Level, LEVELS, type Sample } from '@/lib/api/history';
import type { Point } from '@/lib/profiles/types';
import { decimalsOf } from '@/lib/readings/decode';
import type { Db } from '../db/client';
import { type Slot, slotOf } from './layout';
import { type Horizons, numberSpans } from './levels';
import { type Bucket, type Grid, gridOf, type Span, toBuckets, toSamples } from './samples';
import { stateSpans } from './spans';
import { findStreams, placeIn, type StoredStream } from './stored';
import { DAY_MS, HOUR_MS, PERIOD_MS, type Range } from './time';
import { conversion } from './units';

/** Beyond the point's step, for means and for values converted from another unit. */
const EXTRA_DECIMALS = 2;
/** These bound the rows that one series reads. */
const LONGEST_MS = { readings: 6 * HOUR_MS, minutes: 31 * DAY_MS };

/** What is stored of one device. */
export interface Archive {
  db: Db;
  streams: StoredStream[];
  horizons: Horizons;
  now: number;
}

export async function openArchive(db: Db, deviceId: string, now: number): Promise<Archive> {
  const [streams, retention] = await Promise.all([findStreams(db, [deviceId]), db.retention.findMany()]);
  const horizonOf = (level: Level) => retention.find((row) => row.level === level)?.droppedBefore?.getTime();
  const horizons = Object.fromEntries(LEVELS.map((level) => [level, horizonOf(level) ?? -Infinity])) as Horizons;
  return { db, streams, horizons, now };
}

export function rounderFor({ scale }: Slot): (value: number) => number {
  const factor = 10 ** (decimalsOf(scale) + EXTRA_DECIMALS);
  return (value) => Math.round(value * factor) / factor + 0;
}

/** In the unit of `wanted`, over every layout that the device has had. A code gives its raw numbers. */
export async function readBuckets(archive: Archive, wanted: Slot, level: Level, grid: Grid): Promise<Bucket[]> {
  const { db, horizons, now } = archive;
  const spans: Span[][] = [];
  for (const stream of archive.streams) {
    const place = placeIn(stream.layout, wanted.key);
    const convert = place && !place.slot.codes === !wanted.codes && conversion(place.slot.unit, wanted.unit);
    if (!place || !convert) continue;
    const source = { ...place, db, stream, now };
    const found = await (place.part === 'states'
      ? stateSpans(source, grid)
      : numberSpans(source, horizons, level, grid));
    const valueOf = (count: number) => count * place.slot.scale * convert.factor + convert.offset;
    spans.push(
      found.map((span) => ({ ...span, min: valueOf(span.min), avg: valueOf(span.avg), max: valueOf(span.max) })),
    );
  }
  const round = rounderFor(wanted);
  return toBuckets(spans.flat(), grid).map((bucket) => ({
    ...bucket,
    ...{ min: round(bucket.min), avg: round(bucket.avg), max: round(bucket.max) },
  }));
}

/** The coarsest level that gives at least half of the samples that were asked for. */
function levelFor({ from, to }: Range, maxPoints: number): Level {
  const widthMs = (to - from) / maxPoints;
  if (widthMs * 2 >= PERIOD_MS.hours || to - from > LONGEST_MS.minutes) return 'hours';
  return widthMs * 2 >= PERIOD_MS.minutes || to - from > LONGEST_MS.readings ? 'minutes' : 'readings';
}

export async function readSamples(archive: Archive, slot: Slot, range: Range, maxPoints: number): Promise<Sample[]> {
  const level = levelFor(range, maxPoints);
  const grid = gridOf(range, maxPoints, level === 'readings' ? 1 : PERIOD_MS[level]);
  return toSamples(await readBuckets(archive, slot, level, grid), maxPoints, Math.min(range.to, archive.now));
}

/** A number or a bit up to `to`, as the history route gives it. A code or a text has no samples. */
export async function readSeries(
  db: Db,
  deviceId: string,
  point: Point,
  { maxPoints, ...range }: Range & { maxPoints: number },
): Promise<Sample[]> {
  const slot = slotOf(point);
  return slot && !slot.codes ? readSamples(await openArchive(db, deviceId, range.to), slot, range, maxPoints) : [];
}
