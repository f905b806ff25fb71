import type { Role } from '@/lib/profiles/roles';
import { TABLES, type Point, type PointValue, type Profile, type Table } from '@/lib/profiles/types';
import { codeOf, countOf, scaled, secondsPer } from '@/lib/readings/decode';
import { encodePoint } from '@/lib/readings/encode';
import { layoutOf } from '@/lib/readings/layout';

/** A controller's four tables, laid out by its profile. Settings start at their defaults, and sensors absent. */
export class Registers {
  readonly tables = {} as Record<Table, Uint16Array>;

  constructor(readonly profile: Profile) {
    for (const table of TABLES) {
      const ends = profile.readable.filter((range) => range.table === table).map(({ last }) => last + 1);
      this.tables[table] = new Uint16Array(Math.max(0, ...ends));
    }
    for (const point of profile.points) {
      if (point.kind !== 'number' && point.kind !== 'code') continue;
      const absent = point.kind === 'number' ? point.absent?.at(-1) : undefined;
      if (absent !== undefined) this.tables[point.source.table][point.source.address] = absent;
      if (point.setting?.default != null) this.store(point, point.setting.default);
    }
  }

  has(table: Table, address: number, count: number): boolean {
    return this.profile.readable.some(
      (range) => range.table === table && address >= range.first && address + count - 1 <= range.last,
    );
  }

  pointAt(table: Table, address: number): Point | undefined {
    return this.profile.points.find(({ source }) => source?.table === table && source.address === address);
  }

  hasPoint(key: string): boolean {
    return layoutOf(this.profile).indexOfKey.has(key);
  }

  set(key: string, value: PointValue): void {
    this.store(this.point(key), value);
  }

  /** Sets `prefix.name` for each name. */
  setGroup(prefix: string, values: Readonly<Record<string, PointValue>>): void {
    for (const [name, value] of Object.entries(values)) this.set(`${prefix}.${name}`, value);
  }

  /** A model shows only what it measures, so a role that it lacks is passed over. */
  measure(role: Role, value: number): void {
    const point = this.profile.points[layoutOf(this.profile).indexOfRole.get(role) ?? -1];
    if (point?.kind === 'computed') this.setHours(point.key, value);
    else if (point) this.store(point, value);
  }

  number(key: string): number {
    const point = this.point(key);
    if (point.kind !== 'number') throw new Error(`${key} is not a number.`);
    const { table, address } = point.source;
    const words = this.tables[table];
    return scaled(countOf(point.encoding, words[address] ?? 0, words[address + 1] ?? 0), point.scale);
  }

  /** A duration, whichever unit this variant keeps it in. */
  seconds(key: string): number {
    return this.number(key) * this.secondsPerUnit(key);
  }

  setSeconds(key: string, seconds: number): void {
    this.set(key, seconds / this.secondsPerUnit(key));
  }

  code(key: string): string {
    const point = this.point(key);
    if (point.kind !== 'code') throw new Error(`${key} is not a code.`);
    return codeOf(point, this.tables[point.source.table][point.source.address] ?? 0);
  }

  private secondsPerUnit(key: string): number {
    return secondsPer(this.point(key).unit);
  }

  private point(key: string): Point {
    const point = this.profile.points[layoutOf(this.profile).indexOfKey.get(key) ?? -1];
    if (!point) throw new Error(`${this.profile.modelId} has no point ${key}.`);
    return point;
  }

  private store(point: Point, value: PointValue): void {
    const words = encodePoint(point, value);
    if (!point.source) return;
    const { table, address, bit } = point.source;
    const registers = this.tables[table];
    if (bit === undefined) registers.set(words, address);
    else registers[address] = ((registers[address] ?? 0) & ~(1 << bit)) | (Number(value) << bit);
  }

  /** Spreads `hours` over the parts of a joined point. */
  setHours(joinedKey: string, hours: number): void {
    const point = this.point(joinedKey);
    if (point.kind !== 'computed') throw new Error(`${joinedKey} is not joined from parts.`);
    let seconds = Math.round(hours * 3600);
    for (const key of point.from) {
      this.set(key, Math.floor(seconds / this.secondsPerUnit(key)));
      seconds %= this.secondsPerUnit(key);
    }
  }
}
