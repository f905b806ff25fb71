import type { Sample } from '@/lib/api/history';
import type { Preferences } from '@/lib/api/preferences';
import { conversionFor } from '@/lib/units/convert';
import { type Choice, nameOf } from './address';
import { BUCKETS, fractionOf, isoOf, type Range } from './range';

/** A point of a device, as a chart names it. */
export interface Plotted extends Choice {
  label: string;
  unit: string | null;
  decimals?: number;
  isBit: boolean;
  /** A battery's volts would be a flat line beside a generator's. */
  isBattery: boolean;
}

export interface Series extends Plotted {
  /** Oldest first. */
  samples: Sample[];
}

export interface Cell {
  mean: number;
  band: [min: number, max: number];
}

/** One instant, with a cell for each series in order. A null cell is a gap. */
export interface Row {
  atMs: number;
  cells: (Cell | null)[];
}

const cellOf = ({ min, avg, max }: Sample): Cell | null =>
  avg === null ? null : { mean: avg, band: [min ?? avg, max ?? avg] };

/** The history ends a series with a gap if there was one, so its last sample holds to the end of the range. */
export function heldUntil(samples: Sample[], toMs: number): Sample[] {
  const last = samples.at(-1);
  return last && Date.parse(last.at) < toMs ? [...samples, { ...last, at: isoOf(toMs) }] : samples;
}

/** Series that controllers report in different units then share a chart. */
export function inUnits(series: Series, units: Preferences): Series {
  const to = conversionFor(series.unit, units);
  if (!to.changes) return series;
  const convert = (value: number | null) => (value === null ? null : to.value(value));
  const samples = series.samples.map((one) => ({
    ...one,
    min: convert(one.min),
    avg: convert(one.avg),
    max: convert(one.max),
  }));
  return { ...series, unit: to.unit, decimals: to.decimals(series.decimals ?? 1), samples };
}

/** Puts series on one time line. A sample holds until the next of its own series, and never beyond the last. */
export function rowsOf(series: Pick<Series, 'samples'>[]): Row[] {
  const byTime = series.map(({ samples }) => new Map(samples.map((sample) => [Date.parse(sample.at), cellOf(sample)])));
  const endsMs = series.map(({ samples }) => Date.parse(samples.at(-1)?.at ?? ''));
  const timesMs = [...new Set(byTime.flatMap((cells) => [...cells.keys()]))].sort((a, b) => a - b);

  let held: Row['cells'] = [];
  return timesMs.map((atMs) => {
    held = byTime.map((cells, index) => {
      if (cells.has(atMs)) return cells.get(atMs) ?? null;
      return atMs < (endsMs[index] ?? 0) ? (held[index] ?? null) : null;
    });
    return { atMs, cells: held };
  });
}

/** The cell, if it lies between two gaps and so has no line to show it. */
export function loneCell(rows: Row[], rowIndex: number, seriesIndex: number): Cell | null {
  const cellAt = (index: number) => rows[index]?.cells[seriesIndex] ?? null;
  return cellAt(rowIndex - 1) || cellAt(rowIndex + 1) ? null : cellAt(rowIndex);
}

/** The readings that held at an instant. There are none before the first row or after the last. */
export function cellsAt(rows: Row[], atMs: number): Row['cells'] {
  return atMs > (rows.at(-1)?.atMs ?? 0) ? [] : (rows.findLast((row) => row.atMs <= atMs)?.cells ?? []);
}

/** The rows that hold at some time in a range. */
export const rowsIn = (rows: Row[], { fromMs, toMs }: Range) =>
  rows.filter(({ atMs }, index) => atMs <= toMs && (atMs >= fromMs || (rows[index + 1]?.atMs ?? 0) > fromMs));

export function extremesOf(rows: Row[], seriesIndex: number): Cell['band'] | null {
  const values = rows.flatMap(({ cells }) => cells[seriesIndex]?.band ?? []);
  return values.length > 0 ? [Math.min(...values), Math.max(...values)] : null;
}

/** Where no series has a reading. That includes the part of `fetched` before the first. */
export function gapsOf(rows: Row[], fetched: Range): Range[] {
  const firstMs = rows[0]?.atMs ?? fetched.toMs;
  // A sample is timed by its first reading, which may come late in its bucket.
  const startsLate = fractionOf(fetched, firstMs) > 2 / BUCKETS;
  const gaps: Range[] = startsLate ? [{ fromMs: fetched.fromMs, toMs: firstMs }] : [];
  rows.forEach(({ atMs, cells }, index) => {
    if (cells.some(Boolean)) return;
    const toMs = rows[index + 1]?.atMs ?? fetched.toMs;
    const last = gaps.at(-1);
    if (last?.toMs === atMs) last.toMs = toMs;
    else gaps.push({ fromMs: atMs, toMs });
  });
  return gaps;
}

/** A chart for each unit, and for each number without one. Each bit has a lane below them. */
export function chartsOf(series: Series[]): { name: string; series: Series[] }[] {
  const charts = new Map<string, Series[]>();
  for (const one of series.toSorted((a, b) => Number(a.isBit) - Number(b.isBit))) {
    const name = one.unit === null ? nameOf(one) : `${one.unit}${one.isBattery ? ' DC' : ''}`;
    charts.set(name, [...(charts.get(name) ?? []), one]);
  }
  return [...charts].map(([name, members]) => ({ name, series: members }));
}
