import { tzOffset } from '@date-fns/tz';
import type { Device } from '@/lib/api/fleet';
import type { Level } from '@/lib/api/history';
import { GenDeckError } from '@/lib/errors';
import { labelOf } from '@/lib/profiles/names';
import type { Point } from '@/lib/profiles/types';
import { codeOf } from '@/lib/readings/decode';
import { type Cell, csvResponse } from '../http/csv';
import type { RollupTable } from './entries';
import { type Slot, slotOf } from './layout';
import { scenesOf } from './moments';
import { presentProfile, unknownPoint } from './points';
import type { Bucket } from './samples';
import { type Archive, readBuckets } from './series';
import { readerOf } from './stored-readings';
import { DAY_MS, floorTo, isoOf, MINUTE_MS, PERIOD_MS, type Range } from './time';

const BATCH_ROWS = 1000;
const FINEST_WITHIN_MS = { readings: 2 * DAY_MS, minutes: 31 * DAY_MS };

export interface Subject {
  device: Device;
  timeZone: string;
  archive: Archive;
}

interface Column extends Subject {
  point: Point;
  slot: Slot;
}

type TimedRow = [at: number, cells: Cell[]];

export function columnOf(subject: Subject, key: string): Column {
  const point = presentProfile(subject.device, subject.archive.streams).points.find((point) => point.key === key);
  if (!point) throw unknownPoint(key, 'series');
  const slot = slotOf(point);
  if (slot) return { ...subject, point, slot };
  const message = `The point "${key}" is a text joined from other points, and is not stored. Export its parts.`;
  throw new GenDeckError('point_not_stored', message, { field: 'series' });
}

function levelFor(columns: Column[], { from, to }: Range): Level {
  const suits = (level: 'readings' | 'minutes') =>
    to - from <= FINEST_WITHIN_MS[level] && columns.every(({ archive }) => from >= archive.horizons[level]);
  return suits('readings') ? 'readings' : suits('minutes') ? 'minutes' : 'hours';
}

function headingsOf({ device, point }: Column, level: Level): string[] {
  const name = `${device.name}: ${point.group}: ${labelOf(point, device.pointNames)}`;
  const parts = level === 'readings' || point.kind === 'code' ? [''] : [', min', ', mean', ', max'];
  return parts.map((part) => `${name}${part}${point.unit ? ` (${point.unit})` : ''}`);
}

/** A row for each stored time. Devices are polled at different times, so each shows what was in force. */
async function* pollRows(columns: Column[], range: Range): AsyncGenerator<TimedRow[]> {
  const archives = [...new Set(columns.map(({ archive }) => archive))];
  const readers = columns.map(({ device, point }) => ({ id: device.id, read: readerOf(point) }));
  const [first] = archives;
  if (!first) return;
  const streams = archives.flatMap((archive) => archive.streams);
  let rows: TimedRow[] = [];
  for await (const { at, scene } of scenesOf(first.db, streams, range, first.now)) {
    if (at === range.from && scene.size === 0) continue;
    const values = readers.map(({ id, read }) => read(scene.get(id)));
    if (rows.push([at, values.map((value) => (typeof value === 'boolean' ? Number(value) : value))]) < BATCH_ROWS)
      continue;
    yield rows;
    rows = [];
  }
  yield rows;
}

/** A code has no mean, so it is given only for a period in which it did not change. */
function cellsOf({ point }: Column, bucket: Bucket | undefined): Cell[] {
  if (point.kind !== 'code') return [bucket?.min, bucket?.avg, bucket?.max];
  return [bucket && (bucket.min === bucket.max ? codeOf(point, bucket.min) : '(changed)')];
}

/** A row for each minute or hour since the first reading, also for one in a gap. */
async function* rollupRows(columns: Column[], range: Range, level: RollupTable): AsyncGenerator<TimedRow[]> {
  const widthMs = PERIOD_MS[level];
  const firstAt = Math.min(...columns.flatMap(({ archive }) => archive.streams.map((stream) => stream.firstAt)));
  const lastAt = Math.min(range.to, ...columns.map(({ archive }) => archive.now));
  for (let start = floorTo(Math.max(range.from, firstAt), widthMs); start <= lastAt; start += BATCH_ROWS * widthMs) {
    const to = Math.min(lastAt, start + BATCH_ROWS * widthMs - 1);
    const grid = { from: Math.max(start, range.from), to, origin: 0, widthMs };
    const length = Math.floor((to - start) / widthMs) + 1;
    const rows = Array.from({ length }, (_, index): TimedRow => [start + index * widthMs, []]);
    for (const column of columns) {
      const found = await readBuckets(column.archive, column.slot, level, grid);
      const buckets = new Map(found.map((bucket) => [bucket.start, bucket]));
      for (const [at, cells] of rows) cells.push(...cellsOf(column, buckets.get(at)));
    }
    yield rows;
  }
}

export function exportResponse(columns: Column[], range: Range, level = levelFor(columns, range)): Response {
  const zones = ['UTC', ...new Set(columns.map(({ timeZone }) => timeZone).filter((zone) => zone !== 'UTC'))];
  // A spreadsheet takes this as a time, which it does not with a T or an offset.
  const timeIn = (zone: string, at: number) =>
    isoOf(at + (zone === 'UTC' ? 0 : tzOffset(zone, new Date(at)) * MINUTE_MS))
      .replace('T', ' ')
      .slice(0, level === 'readings' ? -1 : -5);
  async function* batches() {
    for await (const rows of level === 'readings' ? pollRows(columns, range) : rollupRows(columns, range, level)) {
      yield rows.map(([at, cells]) => [...zones.map((zone) => timeIn(zone, at)), ...cells]);
    }
  }
  const header = [...zones.map((zone) => `Time (${zone})`), ...columns.flatMap((column) => headingsOf(column, level))];
  return csvResponse(`gendeck-${level}-${isoOf(range.from).slice(0, 10)}.csv`, header, batches());
}
