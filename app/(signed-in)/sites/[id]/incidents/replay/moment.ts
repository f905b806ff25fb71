// How things stood at one instant of the past.
import { around, clamp, type Range, spanOf } from '@/components/trends/range';
import { MINUTE_MS } from '@/components/trends/time-axis';
import type { Alarm } from '@/lib/api/alarms';
import type { Frame, Replay } from '@/lib/api/history';
import type { Gap } from '@/lib/api/runs';
import type { PointInfo, PointState } from '@/lib/api/state';

const CLOSE_UP_MS = 2 * MINUTE_MS;

/** One device's frames, ready to be looked up by time. */
export interface Recording extends Pick<Replay, 'points'> {
  deviceId: string;
  frames: (Frame & { atMs: number })[];
  toMs: number;
}

/** Null where nothing is known: in a gap that the frames or the incident's record show, and beyond the frames. */
export function frameAt({ deviceId, frames, toMs }: Recording, gaps: Gap[], atMs: number) {
  const isInGap = gaps.some(
    (gap) => gap.deviceId === deviceId && atMs > Date.parse(gap.from) && (!gap.to || atMs < Date.parse(gap.to)),
  );
  const frame = isInGap || atMs > toMs ? undefined : frames.findLast((one) => one.atMs <= atMs);
  return frame?.plant ? { plant: frame.plant, values: frame.values } : null;
}

export const pointsAt = ({ points }: Recording, catalogue: PointInfo[], values: Frame['values']): PointState[] =>
  catalogue.flatMap((info) => {
    const index = points.findIndex(({ key }) => key === info.key);
    const value = values[index] ?? null;
    return index < 0 ? [] : [{ ...info, value, quality: value === null ? 'unavailable' : 'good' }];
  });

/** The alarms that were active, oldest first, and whether each had been acknowledged by then. */
export function alarmsAt(alarms: Alarm[], atMs: number) {
  const isPast = (at: string | null) => at !== null && Date.parse(at) <= atMs;
  return alarms
    .filter(({ raisedAt, clearedAt }) => isPast(raisedAt) && !isPast(clearedAt))
    .sort((a, b) => Date.parse(a.raisedAt) - Date.parse(b.raisedAt))
    .map((alarm) => ({ ...alarm, acknowledged: isPast(alarm.acknowledgedAt) }));
}

const stateOf = ({ plant }: Frame) =>
  JSON.stringify(
    plant && [
      plant.mode,
      plant.engine,
      plant.step?.name,
      plant.load.live,
      plant.sources.map((one) => [one.live, one.onLoad]),
    ],
  );

/** When more than a measurement or a timer changed, in order. */
export function changesOf(recordings: Recording[]): number[] {
  const timesMs = recordings.flatMap(({ frames }) => {
    const states = frames.map(stateOf);
    return frames.filter((_, index) => index > 0 && states[index] !== states[index - 1]).map(({ atMs }) => atMs);
  });
  return [...new Set(timesMs)].sort((a, b) => a - b);
}

/** The two minutes that hold an instant. They stay as they are for as long as they do. */
export function closeUpOf(extent: Range, atMs: number, before: Range | null): Range {
  if (spanOf(extent) <= CLOSE_UP_MS) return extent;
  if (before && atMs >= before.fromMs && atMs <= before.toMs) return before;
  return around(clamp(atMs, extent.fromMs + CLOSE_UP_MS / 2, extent.toMs - CLOSE_UP_MS / 2), CLOSE_UP_MS);
}
