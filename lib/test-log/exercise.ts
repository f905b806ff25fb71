import type { Exercise } from '../api/test-log';
import type { PointValue } from '../profiles/types';
import { daysBetween, daysOf, weekdayOf } from './days';

const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];
const WEEKS: Record<string, number | undefined> = { weekly: 1, twoWeeks: 2, threeWeeks: 3, fourWeeks: 4 };

interface Asked {
  month: string;
  today: string;
  /** The day of the last exercise that was seen. */
  lastOn: string | null;
}

/** Null if the controller has no schedule, has it off, or has not shown all of it. */
export function exerciseOf(
  settings: readonly { key: string; value: PointValue | null }[],
  { month, today, lastOn }: Asked,
): Omit<Exercise, 'deviceId' | 'deviceName'> | null {
  const read = (name: string, ifAbsent?: PointValue) => {
    const setting = settings.find(({ key }) => key === `settings.exercise.${name}`);
    return setting ? setting.value : ifAbsent;
  };
  const [weekday, hour, minute, minutes, load] = [
    read('weekday'),
    read('hour'),
    read('minute', 0),
    read('duration'),
    read('load'),
  ];
  const everyWeeks = WEEKS[String(read('interval', 'weekly'))];
  if (read('enabled', 'enabled') !== 'enabled' || typeof minutes !== 'number' || minutes === 0) return null;
  if (typeof weekday !== 'string' || hour == null || minute == null || load == null || !everyWeeks) return null;

  const isWeekday = (day: string) => WEEKDAYS[weekdayOf(day)] === weekday;
  // No register tells which week a controller is in. Once it has skipped a turn, the last one is no guide either.
  const anchor = lastOn && isWeekday(lastOn) && daysBetween(lastOn, today) <= everyWeeks * 7 ? lastOn : null;
  const isTurn = (day: string) => !anchor || (day > anchor && daysBetween(anchor, day) % (everyWeeks * 7) === 0);
  return {
    weekday,
    time: [hour, minute].map((part) => String(part).padStart(2, '0')).join(':'),
    minutes,
    withLoad: load === 'withLoad',
    everyWeeks,
    certainty: everyWeeks === 1 ? 'scheduled' : anchor ? 'expected' : 'possible',
    days: daysOf(month).filter((day) => day >= today && isWeekday(day) && isTurn(day)),
  };
}
