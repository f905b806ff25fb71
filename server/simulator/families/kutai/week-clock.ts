// A Kutai controller knows the day of the week and the time, and plans its exercise by them.
import { EXERCISE_INTERVALS, WEEKDAYS } from '@/lib/profiles/kutai/common';
import type { Code } from '@/lib/profiles/types';
import type { Registers } from '../../registers';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const DAY_MS = 24 * HOUR_MS;
const WEEK_MS = 7 * DAY_MS;
const FIRST_MONDAY_MS = Date.UTC(1970, 0, 5);

export interface ExerciseSchedule {
  /** After the start of a Monday. */
  startMs: number;
  everyMs: number;
  durationMs: number;
}

const rawOf = (codes: readonly Code[], value: string) => codes.find((code) => code.value === value)?.raw ?? 1;

const intoWeekMs = (registers: Registers, prefix: string) =>
  (rawOf(WEEKDAYS, registers.code(`${prefix}.weekday`)) - 1) * DAY_MS + registers.number(`${prefix}.hour`) * HOUR_MS;

export function showClock(registers: Registers, clock: Date): void {
  const weekday = WEEKDAYS[(clock.getUTCDay() + 6) % 7]?.value ?? 'monday';
  registers.setGroup('clock', { weekday, hour: clock.getUTCHours(), minute: clock.getUTCMinutes() });
}

/** How far the clock registers have been written ahead of `clock`. */
export function clockChangeMs(registers: Registers, clock: Date): number {
  const writtenMs = intoWeekMs(registers, 'clock') + registers.number('clock.minute') * MINUTE_MS;
  return writtenMs - ((clock.getTime() - FIRST_MONDAY_MS) % WEEK_MS);
}

/** A model with no setting for it exercises on the hour, every week, whenever it has a duration. */
export function exerciseSchedule(registers: Registers): ExerciseSchedule {
  const has = (name: string) => registers.hasPoint(`settings.exercise.${name}`);
  const minute = has('minute') ? registers.number('settings.exercise.minute') : 0;
  const weeks = has('interval') ? rawOf(EXERCISE_INTERVALS, registers.code('settings.exercise.interval')) : 1;
  const enabled = !has('enabled') || registers.code('settings.exercise.enabled') === 'enabled';
  return {
    startMs: intoWeekMs(registers, 'settings.exercise') + minute * MINUTE_MS,
    everyMs: weeks * WEEK_MS,
    durationMs: enabled ? registers.seconds('settings.exercise.duration') * 1000 : 0,
  };
}

export const isExerciseDue = ({ startMs, everyMs, durationMs }: ExerciseSchedule, clock: Date) =>
  (clock.getTime() - FIRST_MONDAY_MS - startMs) % everyMs < durationMs;
