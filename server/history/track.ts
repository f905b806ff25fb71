import type { Readings } from '@/lib/readings/types';
import { deadbandsOf, passes } from './deadbands';
import type { Entry, Row, RowTable, Stream } from './entries';
import { rowLayoutOf, toCount } from './layout';
import { LookBack, rewind } from './look-back';
import { pack } from './packing';
import { Tally } from './tally';
import { DAY_MS, floorTo, MINUTE_MS, type Range } from './time';

/** Every poll is kept for this long before and after an incident. */
export const MARGIN_MS = 2 * MINUTE_MS;

/** One stream's counts as they are now, and the choice of which polls to store. */
export class Track {
  /** The time of the last poll. */
  at = -Infinity;
  /** When the present run of polls with no gap began. */
  goodSince = Infinity;
  /** Rows from before a step back of the clock lie here. Each poll is stored whole, so that none passes for now. */
  overlap: Range | undefined;
  private readonly places;
  private readonly deadbands;
  private readonly counts: Float64Array;
  private readonly numbers: Float64Array;
  private readonly states: Float64Array;
  private readonly keptNumbers: Float64Array;
  private readonly tally: Tally;
  private readonly lookBack = new LookBack(MARGIN_MS);
  private goodNumbers = 0;
  private goodStates = 0;
  private isOpen = false;
  /** The time of the last row in each table, and of the last poll that fell in an incident. */
  private readonly lastAt = { reading: -Infinity, state: -Infinity, incident: -Infinity };
  /** What the poll in hand has changed. */
  private readonly news = { states: false, numbers: false, jump: false };

  constructor(
    readonly stream: Stream,
    readonly readings: Readings,
    private readonly store: (entry: Entry) => void,
    public needsMending: boolean,
  ) {
    const { numbers, states, places } = rowLayoutOf(readings.profile);
    this.places = places;
    this.deadbands = deadbandsOf(readings.profile);
    this.counts = new Float64Array(numbers.length + states.length).fill(NaN);
    this.numbers = this.counts.subarray(0, numbers.length);
    this.states = this.counts.subarray(numbers.length);
    this.keptNumbers = this.numbers.slice();
    this.tally = new Tally(this.numbers, (table, row) => store({ stream, table, row }));
  }

  get isSilent(): boolean {
    return this.goodNumbers + this.goodStates === 0;
  }

  /** Takes in a poll, which `keep` must follow. True if a state or a quality changed, or a number passed its deadband. */
  read(at: number, changed: Iterable<number>): boolean {
    this.tally.closeFor(at);
    const { readings } = this;
    for (const index of changed) {
      const place = this.places[index];
      if (!place) continue;
      const isGood = readings.qualityAt(index) === 'good';
      this.set(place.position, isGood ? toCount(place.slot, readings.valueAt(index)) : NaN, at);
    }
    return this.news.states || this.news.numbers;
  }

  keep(at: number, inIncident: boolean): void {
    const { news, lastAt, overlap } = this;
    const previousAt = this.at;
    this.at = at;
    if (this.isSilent) this.goodSince = Infinity;
    else if (at < this.goodSince) this.goodSince = at;
    // One blank row says where a silence began. More would say nothing.
    if (this.isSilent && !news.states && !news.numbers) return;

    if (!this.isOpen) this.open(at);
    if (this.goodNumbers > 0) this.tally.countPoll(at);
    // Without the poll before it, a sudden dip would be drawn as a slow slide.
    if (news.jump && lastAt.reading < previousAt) this.keepPrevious();
    this.lookBack.notePoll(at);

    // Each day opens with the whole state, so that it can be read when the days before it are gone.
    const isStateDue =
      news.states ||
      floorTo(at, DAY_MS) !== floorTo(lastAt.state, DAY_MS) ||
      (overlap !== undefined && at >= overlap.from && previousAt <= overlap.to);
    if (isStateDue) this.put('state_changes', { at, ...pack(this.states) });
    if (isStateDue) lastAt.state = at;
    if (inIncident && (isStateDue || lastAt.incident < lastAt.reading || lastAt.incident === -Infinity)) {
      this.put('incident_states', { at, ...pack(this.states) });
    }
    if (inIncident || isStateDue || news.numbers || floorTo(at, MINUTE_MS) !== floorTo(lastAt.reading, MINUTE_MS)) {
      this.put(inIncident ? 'incident_readings' : 'readings', { at, ...pack(this.numbers) });
      this.keptNumbers.set(this.numbers);
      lastAt.reading = at;
    }
    if (inIncident) lastAt.incident = at;
    news.states = news.numbers = news.jump = false;
  }

  /** Marks the moment from which nothing is known. */
  silence(at: number, inIncident: boolean): void {
    this.tally.closeFor(at);
    for (let position = 0; position < this.counts.length; position++) this.set(position, NaN, at);
    this.keep(at, inIncident);
  }

  closeRollups(): void {
    this.tally.close();
  }

  /** Stores the polls from the last one up to `from` onward as an incident's, unless they are already. */
  keepSince(from: number): void {
    const { undo } = this.lookBack;
    const storedUntil = this.lastAt.incident;
    if (!undo || undo.lastAt <= storedUntil) return;
    const { lastAt: at, words } = undo;
    const row = { at, from, storedUntil, undo: { lastAt: at, words: words.slice() }, counts: this.counts.slice() };
    this.store({ stream: this.stream, table: 'lead-up', row });
    this.lastAt.incident = this.lastAt.reading = at;
  }

  private set(position: number, count: number, at: number): void {
    const before = this.counts[position] ?? NaN;
    const gained = Number(Number.isNaN(before)) - Number(Number.isNaN(count));
    if (before === count || (gained === 0 && Number.isNaN(count))) return;
    this.lookBack.noteChange(position, before);
    const { news } = this;
    if (position >= this.numbers.length) {
      this.goodStates += gained;
      news.states = true;
    } else {
      this.goodNumbers += gained;
      this.tally.settle(position, at);
      const deadband = this.deadbands[position];
      if (gained !== 0) news.numbers = true;
      else if (passes(deadband, before, count)) news.numbers = news.jump = true;
      else if (passes(deadband, this.keptNumbers[position] ?? NaN, count)) news.numbers = true;
    }
    this.counts[position] = count;
  }

  private keepPrevious(): void {
    const counts = this.counts.slice();
    const { undo } = this.lookBack;
    for (const [at] of undo ? rewind(undo, counts) : []) {
      return this.put('readings', { at, ...pack(counts.subarray(0, this.numbers.length)) });
    }
  }

  private open(at: number): void {
    this.store({ stream: this.stream, table: 'streams', row: { at, mend: this.needsMending } });
    this.isOpen = true;
    this.needsMending = false;
  }

  private put(table: RowTable, row: Row): void {
    this.store({ stream: this.stream, table, row });
  }
}
