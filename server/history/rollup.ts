import type { Slot } from './layout';
import { pack, packCounts, type Packed, unpack } from './packing';

/** A mean is stored as its place between the minimum and the maximum, in this many steps. */
export const MEAN_STEPS = 65_535;

/** `counts` are the minima. Of each slot, `missed` counts polls, and `late` and `early` the milliseconds at each end. */
export interface PackedRollup extends Packed, Record<'spreads' | 'means' | 'missed' | 'late' | 'early', string> {
  at: number;
  lastAt: number;
  polls: number;
}

const [MIN, MAX, SUM, GOOD, FIRST, LAST, FIELDS] = [0, 1, 2, 3, 4, 5, 6];

/** The minimum, mean and maximum of each slot over some polls, which must be added in order. */
export class Rollup {
  at = NaN;
  lastAt = NaN;
  polls = 0;
  private readonly cells: Float64Array;

  constructor(private readonly size: number) {
    this.cells = new Float64Array(size * FIELDS);
  }

  addPolls(polls: number, at: number, lastAt: number): void {
    if (this.polls === 0) this.at = at;
    this.lastAt = lastAt;
    this.polls += polls;
  }

  /** `polls` good readings of one slot. */
  add(slot: number, min: number, mean: number, max: number, polls: number, at: number, lastAt: number): void {
    if (polls === 0 || Number.isNaN(min)) return;
    const { cells } = this;
    const base = slot * FIELDS;
    const isFirst = cells[base + GOOD] === 0;
    if (isFirst) cells[base + FIRST] = at;
    if (isFirst || min < this.cell(slot, MIN)) cells[base + MIN] = min;
    if (isFirst || max > this.cell(slot, MAX)) cells[base + MAX] = max;
    cells[base + SUM] = this.cell(slot, SUM) + mean * polls;
    cells[base + GOOD] = this.cell(slot, GOOD) + polls;
    cells[base + LAST] = lastAt;
  }

  merge(other: Rollup): void {
    this.addPolls(other.polls, other.at, other.lastAt);
    for (let slot = 0; slot < this.size; slot++) {
      const [min, max, good] = [other.cell(slot, MIN), other.cell(slot, MAX), other.cell(slot, GOOD)];
      this.add(slot, min, other.cell(slot, SUM) / good, max, good, other.cell(slot, FIRST), other.cell(slot, LAST));
    }
  }

  mergePacked(row: PackedRollup, slots: readonly Slot[]): void {
    const unsigned = slots.map(() => ({ unsigned: true as const }));
    const columns = [row.spreads, row.means, row.missed, row.late, row.early].map((counts) =>
      unpack({ counts, misses: null }, unsigned),
    );
    this.addPolls(row.polls, row.at, row.lastAt);
    unpack(row, slots).forEach((min, slot) => {
      const [spread = 0, share = 0, missed = 0, late = 0, early = 0] = columns.map((column) => column[slot]);
      const mean = min + (spread * share) / MEAN_STEPS;
      this.add(slot, min, mean, min + spread, row.polls - missed, row.at + late, row.lastAt - early);
    });
  }

  /** Empties it. */
  take(): PackedRollup {
    const { at, lastAt, polls } = this;
    const counts = new Float64Array(this.size);
    const column = (countOf: (slot: number) => number) => {
      for (let slot = 0; slot < this.size; slot++) counts[slot] = this.cell(slot, GOOD) > 0 ? countOf(slot) : NaN;
      return counts;
    };
    const spread = (slot: number) => this.cell(slot, MAX) - this.cell(slot, MIN);
    const excess = (slot: number) => this.cell(slot, SUM) / this.cell(slot, GOOD) - this.cell(slot, MIN);
    const row = {
      ...{ at, lastAt, polls },
      ...pack(column((slot) => this.cell(slot, MIN))),
      spreads: packCounts(column(spread)),
      means: packCounts(column((slot) => spread(slot) && Math.round((MEAN_STEPS * excess(slot)) / spread(slot)))),
      missed: packCounts(column((slot) => polls - this.cell(slot, GOOD))),
      late: packCounts(column((slot) => this.cell(slot, FIRST) - at)),
      early: packCounts(column((slot) => lastAt - this.cell(slot, LAST))),
    };
    this.cells.fill(0);
    this.polls = 0;
    return row;
  }

  private cell(slot: number, field: number): number {
    return this.cells[slot * FIELDS + field] ?? 0;
  }
}
