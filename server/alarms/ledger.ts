import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { keyReadingsOf } from '@/lib/alarms/key-readings';
import type { Origin } from '@/lib/alarms/kinds';
import type { ClearReason } from '@/lib/api/alarms';
import type { Device } from '@/lib/api/fleet';
import type { Alarm as AlarmRow } from '../db/generated/client';
import type { DeviceSnapshot } from '../worker/types';
import { type Change, namesOf } from './changes';
import type { Cause } from './types';

export const CHATTER_WINDOW_MS = 60_000;
const CHATTER_FROM_RAISES = 3;
const CASCADE_GAP_MS = 60_000;

interface Occurrence {
  id: string;
  origin: string;
  raisedAt: number;
  names: ReturnType<typeof namesOf>;
  chattering: boolean;
  repeats: number;
}

/** A chattering alarm whose cause is off. */
interface Lull {
  offAt: number;
  /** Since when it has been known to be off, without a break. */
  quietSince: number;
}

/** One device's active alarms. It needs no database, so it carries on while that is away. */
export class Ledger {
  /** Its last poll. */
  snapshot: DeviceSnapshot | undefined;
  private readonly active = new Map<string, Occurrence>();
  private readonly lulls = new Map<string, Lull>();
  private readonly lastRaises = new Map<string, number[]>();
  private cascade: { startedAt: number; lastAt: number; first: { id: string; point: string }[] } | undefined;

  /** `model` is null once the device is removed. */
  constructor(
    readonly model: string | null,
    private readonly store: (change: Change) => void,
  ) {}

  /** Takes up an alarm that is still active, or that was raised so lately that it counts toward chattering. */
  resume(row: AlarmRow): void {
    const { id, origin, point, chattering, repeats, deviceName, siteId, siteName, timeZone } = row;
    const raisedAt = row.raisedAt.getTime();
    this.countRaise(point, raisedAt);
    const names = { deviceName, siteId, siteName, timeZone };
    if (!row.clearedAt) this.active.set(point, { id, origin, raisedAt, names, chattering, repeats });
  }

  isOn(point: string): boolean {
    return this.active.has(point) && !this.lulls.has(point);
  }

  *pointsOn(origin: Origin): Generator<string> {
    for (const [point, alarm] of this.active) if (alarm.origin === origin && !this.lulls.has(point)) yield point;
  }

  /** Gives the id of a new occurrence. */
  raise(device: Device, cause: Cause, at: number): string | undefined {
    const { origin, point, label, advice, severity, notice = false } = cause;
    const held = this.active.get(point);
    if (held) {
      if (this.lulls.delete(point)) this.store({ type: 'amend', id: held.id, data: { repeats: ++held.repeats } });
      return undefined;
    }
    const id = randomUUID();
    const names = namesOf(device);
    const chattering = this.countRaise(point, at) >= CHATTER_FROM_RAISES;
    this.active.set(point, { id, origin, raisedAt: at, names, chattering, repeats: 0 });
    const about = { deviceId: device.id, model: device.model, simulated: device.simulated, ...names };
    const what = { origin, notice, point, label, advice, severity, chattering };
    this.store({ type: 'raise', id, row: { ...about, ...what, readings: this.readings(), raisedAt: new Date(at) } });
    return id;
  }

  clear(point: string, at: number, reason: ClearReason = 'normal'): void {
    const alarm = this.active.get(point);
    if (!alarm) return;
    if (!alarm.chattering || reason !== 'normal') this.end(point, at, reason);
    else if (!this.lulls.has(point)) this.lulls.set(point, { offAt: at, quietSince: at });
  }

  /** Ends the held alarms that have been quiet for long enough. Time without good readings is not quiet. */
  release(at: number, isKnown: (point: string) => boolean): void {
    for (const [point, lull] of this.lulls) {
      if (!isKnown(point)) lull.quietSince = at;
      else if (at - lull.quietSince >= CHATTER_WINDOW_MS) this.end(point, lull.offAt, 'normal');
    }
  }

  /** Marks what began a cascade, once there is one. */
  joinCascade(id: string, point: string, at: number): void {
    const { cascade } = this;
    if (!cascade || Math.abs(at - cascade.lastAt) > CASCADE_GAP_MS) {
      this.cascade = { startedAt: at, lastAt: at, first: [{ id, point }] };
      return;
    }
    if (cascade.first.some((first) => first.point === point)) return;
    const isMarked = cascade.lastAt > cascade.startedAt;
    cascade.lastAt = at;
    const mark = (id: string, firstOut: string) => this.store({ type: 'amend', id, data: { firstOut } });
    const [alone] = cascade.first.length === 1 ? cascade.first : [];
    if (at === cascade.startedAt) {
      if (alone) mark(alone.id, 'tied');
      mark(id, 'tied');
      cascade.first.push({ id, point });
    } else if (alone && !isMarked) mark(alone.id, 'first');
  }

  /** Active alarms follow their device to a new name or site. Those that ended keep the names of their time. */
  rename(device: Device): void {
    const names = namesOf(device);
    for (const alarm of this.active.values()) {
      if (isDeepStrictEqual(alarm.names, names)) continue;
      alarm.names = names;
      this.store({ type: 'amend', id: alarm.id, data: names });
    }
  }

  endAll(reason: ClearReason, at: number): void {
    for (const point of this.active.keys()) this.end(point, at, reason);
  }

  private end(point: string, at: number, reason: ClearReason): void {
    const alarm = this.active.get(point);
    if (!alarm) return;
    this.active.delete(point);
    this.lulls.delete(point);
    // The clock may have stepped back meanwhile.
    this.store({ type: 'clear', id: alarm.id, at: Math.max(at, alarm.raisedAt), reason, readings: this.readings() });
  }

  private countRaise(point: string, at: number): number {
    const times = [...(this.lastRaises.get(point) ?? []), at].slice(-CHATTER_FROM_RAISES);
    this.lastRaises.set(point, times);
    return times.filter((time) => Math.abs(at - time) <= CHATTER_WINDOW_MS).length;
  }

  private readings() {
    return this.snapshot ? keyReadingsOf(this.snapshot.readings, this.snapshot.device.pointNames) : [];
  }
}
