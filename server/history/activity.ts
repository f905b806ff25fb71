import type { Plant } from '@/lib/api/state';
import { perProfile } from '@/lib/readings/layout';
import type { Readings } from '@/lib/readings/types';
import { DAY_MS, HOUR_MS } from './time';

/** A latched shutdown, or a source that was never wired, must not fill the disk for good. */
const STANDING_MS = { seenToBegin: DAY_MS, foundOn: HOUR_MS };

const stoppersOf = perProfile(({ points }) =>
  points.flatMap((point, index) =>
    point.kind === 'bit' && point.alarm && point.alarm.severity !== 'warning' ? [{ index, ...point.alarm }] : [],
  ),
);

const not = (truth: boolean | null) => (truth === null ? null : !truth);

/** Whether a device shows an outage, a run or a shutdown. */
export class Activity {
  /** For each condition that has been seen, until when it counts: 0 while it is off. */
  private readonly endsAt = new Map<string | number, number>();
  private standingUntil = 0;
  private running = false;

  /** True also for the poll that finds a condition gone. */
  isActive(at: number): boolean {
    return this.running || at <= this.standingUntil;
  }

  judge({ engine, sources, load, step }: Plant, readings: Readings, at: number): void {
    this.running =
      (engine !== 'stopped' && engine !== 'unknown') || sources.some(({ kind, live }) => kind === 'generator' && live);
    this.standingUntil = 0;
    for (const { id, kind, live } of sources) if (kind === 'utility') this.note(id, not(live), at);
    this.note('load', not(load.live), at);
    this.note('step', step !== null, at);
    for (const { index, onlyWhen } of stoppersOf(readings.profile)) {
      const bit = readings.qualityAt(index) === 'good' ? readings.valueAt(index) === true : null;
      this.note(index, bit && onlyWhen ? readings.holds(onlyWhen) : bit, at);
    }
  }

  private note(condition: string | number, isOn: boolean | null, at: number): void {
    if (isOn === null) return;
    const before = this.endsAt.get(condition);
    const endsAt = isOn ? before || at + (before === 0 ? STANDING_MS.seenToBegin : STANDING_MS.foundOn) : 0;
    if (endsAt !== before) this.endsAt.set(condition, endsAt);
    this.standingUntil = Math.max(this.standingUntil, before && !isOn ? at : endsAt);
  }
}
