// What is known of one device: its raw words, and the readings decoded from them.
import type { ComputedPoint, Condition, Point, PointValue, Profile } from '../profiles/types';
import { evaluate } from './conditions';
import { codeOf, countOf, isMarked, isUnknownCode, joinParts, scaled } from './decode';
import { layoutOf, type Layout } from './layout';
import type { Quality, ReadBlock, Reading, Readings } from './types';

// The state of a slot.
const UNREAD = 0;
const FRESH = 1;
const STALE = 2;
const REFUSED = 3;

export class DeviceImage implements Readings {
  readonly profile: Profile;
  readonly #layout: Layout;
  readonly #words: Uint16Array;
  readonly #slotStates: Uint8Array;
  readonly #values: (PointValue | null)[];
  readonly #qualities: Quality[];
  readonly #isChanged: Uint8Array;
  #changes: number[] = [];

  constructor(profile: Profile) {
    this.profile = profile;
    this.#layout = layoutOf(profile);
    this.#words = new Uint16Array(this.#layout.pointsInSlot.length);
    this.#slotStates = new Uint8Array(this.#words.length);
    this.#values = profile.points.map(() => null);
    this.#qualities = profile.points.map(() => 'unavailable');
    this.#isChanged = new Uint8Array(profile.points.length);
  }

  /** Takes in the reply to `block`. Bits past its count, which pad a reply to whole bytes, are ignored. */
  apply(block: ReadBlock, data: ArrayLike<number | boolean>): void {
    if (data.length < block.count) return this.spoil(block, 'fault');
    const { continuations } = this.#layout;
    const origin = block.address + this.#layout.tables[block.table].offset;
    let [start, end] = this.#slotsOf(block);
    // Half of a value must never be joined to the other half from another moment.
    while (start < end && continuations.has(start)) start++;
    while (end > start && continuations.has(end)) end--;

    const touched: number[] = [];
    for (let slot = start; slot < end; slot++) {
      const word = Number(data[slot - origin]) & 0xffff;
      if (word === this.#words[slot] && this.#slotStates[slot] === FRESH) continue;
      this.#words[slot] = word;
      this.#slotStates[slot] = FRESH;
      touched.push(slot);
    }
    this.#refreshSlots(touched);
  }

  /** `stale` for a block that went unanswered, `fault` for one that the controller refused. */
  spoil(block: ReadBlock, quality: 'stale' | 'fault'): void {
    this.#spoilSlots(...this.#slotsOf(block), quality);
  }

  markStale(): void {
    this.#spoilSlots(0, this.#words.length, 'stale');
  }

  /** The indexes whose value or quality changed since the last call. */
  takeChanges(): number[] {
    const changes = this.#changes;
    this.#changes = [];
    for (const index of changes) this.#isChanged[index] = 0;
    return changes;
  }

  valueAt(index: number): PointValue | null {
    return this.#values[index] ?? null;
  }

  qualityAt(index: number): Quality {
    return this.#qualities[index] ?? 'unavailable';
  }

  reading(key: string): Reading {
    const index = this.#indexOf(key);
    return { value: this.valueAt(index), quality: this.qualityAt(index) };
  }

  holds(condition: Condition): boolean | null {
    return evaluate(condition, this.#knownValue);
  }

  readonly #knownValue = (key: string): PointValue | null => {
    const index = this.#indexOf(key);
    const value = this.valueAt(index);
    return this.qualityAt(index) === 'good' && !isUnknownCode(value) ? value : null;
  };

  #indexOf(key: string): number {
    return this.#layout.indexOfKey.get(key) ?? -1;
  }

  #slotsOf({ table, address, count }: ReadBlock): [start: number, end: number] {
    const { first, last, offset } = this.#layout.tables[table];
    return [Math.max(address, first) + offset, Math.min(address + count, last + 1) + offset];
  }

  #spoilSlots(start: number, end: number, quality: 'stale' | 'fault'): void {
    const touched: number[] = [];
    for (let slot = start; slot < end; slot++) {
      const state = this.#slotStates[slot];
      if (quality === 'stale' ? state !== FRESH : state === REFUSED) continue;
      this.#slotStates[slot] = quality === 'stale' ? STALE : REFUSED;
      touched.push(slot);
    }
    this.#refreshSlots(touched);
  }

  #refreshSlots(slots: readonly number[]): void {
    for (const slot of slots) {
      for (const index of this.#layout.pointsInSlot[slot] ?? []) this.#refresh(index);
    }
  }

  #refresh(index: number): void {
    const point = this.profile.points[index];
    if (!point) return;
    if (point.kind === 'computed') return this.#join(index, point);

    const slot = point.source.address + this.#layout.tables[point.source.table].offset;
    const lastSlot = slot + (point.source.count ?? 1) - 1;
    const state = this.#slotStates[slot] === FRESH ? this.#slotStates[lastSlot] : this.#slotStates[slot];
    if (state === STALE) return this.#keepStale(index);
    if (state === UNREAD || !this.#isMeaningful(point)) return this.#set(index, null, 'unavailable');
    if (state === REFUSED) return this.#set(index, null, 'fault');

    const word = this.#words[slot] ?? 0;
    if (point.kind === 'code') return this.#set(index, codeOf(point, word), 'good');
    if (point.kind === 'bit') {
      const { bit } = point.source;
      return this.#set(index, (bit === undefined ? word : word & (1 << bit)) !== 0, 'good');
    }
    const count = countOf(point.encoding, word, this.#words[lastSlot] ?? 0);
    if (isMarked(point.absent, point, count)) return this.#set(index, null, 'unavailable');
    if (isMarked(point.faulty, point, count)) return this.#set(index, null, 'fault');
    this.#set(index, scaled(count, point.scale), 'good');
  }

  #join(index: number, point: ComputedPoint): void {
    const parts = point.from.map((key) => this.#indexOf(key));
    const qualities = parts.map((part) => this.qualityAt(part));
    if (qualities.includes('fault')) return this.#set(index, null, 'fault');
    if (qualities.includes('unavailable')) return this.#set(index, null, 'unavailable');
    if (qualities.includes('stale')) return this.#keepStale(index);
    if (!this.#isMeaningful(point)) return this.#set(index, null, 'unavailable');
    const values = parts.map((part) => this.valueAt(part));
    const units = parts.map((part) => this.profile.points[part]?.unit);
    const value = joinParts(point.join, values, units);
    this.#set(index, value, value === null ? 'fault' : 'good');
  }

  #isMeaningful({ meaningfulWhen }: Point): boolean {
    return !meaningfulWhen || this.holds(meaningfulWhen) === true;
  }

  #keepStale(index: number): void {
    const value = this.valueAt(index);
    if (value !== null) this.#set(index, value, 'stale');
  }

  #set(index: number, value: PointValue | null, quality: Quality): void {
    if (this.#values[index] === value && this.#qualities[index] === quality) return;
    this.#values[index] = value;
    this.#qualities[index] = quality;
    if (!this.#isChanged[index]) this.#changes.push(index);
    this.#isChanged[index] = 1;
    for (const dependent of this.#layout.dependents[index] ?? []) this.#refresh(dependent);
  }
}
