import { type PackedRollup, Rollup } from './rollup';
import { floorTo, HOUR_MS, MINUTE_MS } from './time';

/** Rolls every poll of a device into its minute and hour. A number costs nothing until it changes. */
export class Tally {
  private readonly minute: Rollup;
  private readonly hour: Rollup;
  /** For each slot, how many of the minute's polls came before its present count, and when that count was read. */
  private readonly pollsBefore: Uint32Array;
  private readonly since: Float64Array;

  /** `counts` change in place. */
  constructor(
    private readonly counts: Float64Array,
    private readonly store: (table: 'minutes' | 'hours', row: PackedRollup) => void,
  ) {
    this.minute = new Rollup(counts.length);
    this.hour = new Rollup(counts.length);
    this.pollsBefore = new Uint32Array(counts.length);
    this.since = new Float64Array(counts.length);
  }

  /** Call it before a slot's count changes. */
  settle(slot: number, at: number): void {
    const { minute } = this;
    const count = this.counts[slot] ?? NaN;
    const before = this.pollsBefore[slot] ?? 0;
    const since = before === 0 ? minute.at : (this.since[slot] ?? at);
    minute.add(slot, count, count, count, minute.polls - before, since, minute.lastAt);
    this.pollsBefore[slot] = minute.polls;
    this.since[slot] = at;
  }

  countPoll(at: number): void {
    this.minute.addPolls(1, at, at);
  }

  /** Stores the minute and the hour, unless `at` lies in them. */
  closeFor(at: number): void {
    const { minute, hour } = this;
    if (minute.polls > 0 && floorTo(at, MINUTE_MS) !== floorTo(minute.at, MINUTE_MS)) {
      for (let slot = 0; slot < this.counts.length; slot++) this.settle(slot, at);
      this.pollsBefore.fill(0);
      hour.merge(minute);
      this.store('minutes', minute.take());
    }
    if (hour.polls > 0 && floorTo(at, HOUR_MS) !== floorTo(hour.at, HOUR_MS)) this.store('hours', hour.take());
  }

  close(): void {
    this.closeFor(Infinity);
  }
}
