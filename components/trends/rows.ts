import type { Sample } from '@/lib/api/history';

export interface Series {
  key: string;
  label: string;
  unit: string | null;
  decimals?: number;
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
