import { tzOffset } from '@date-fns/tz';

const MINUTE_MS = 60_000;
const WEEK_MINUTES = 7 * 24 * 60;
/** As 1 January 1970 began them. */
const WEEKDAYS = ['Thu', 'Fri', 'Sat', 'Sun', 'Mon', 'Tue', 'Wed'];
const WEEK_TIME = /^([A-Z][a-z]{2})[a-z]* (\d\d):(\d\d)/;
/** Between the two nothing changes, so a clock near the limit does not come and go. */
const WRONG_FROM_MINUTES = 5;
const RIGHT_WITHIN_MINUTES = 3;

/** Asking `Intl` is slow, and a fleet page asks for every device. Offsets change only on a whole minute. */
const offsets = { minute: NaN, byZone: new Map<string, number>() };

function offsetOf(timeZone: string, atMs: number): number {
  const minute = Math.floor(atMs / MINUTE_MS);
  if (minute !== offsets.minute) offsets.byZone.clear();
  offsets.minute = minute;
  const offset = offsets.byZone.get(timeZone) ?? tzOffset(timeZone, new Date(atMs));
  offsets.byZone.set(timeZone, offset);
  return offset;
}

function minutesOff(shown: string, localMinutes: number): number {
  const [, weekday, hour, minute] = WEEK_TIME.exec(shown) ?? [];
  if (!weekday) return Math.abs(Date.parse(`${shown.replace(' ', 'T')}Z`) / MINUTE_MS - localMinutes);
  const inWeek = (WEEKDAYS.indexOf(weekday) * 24 + Number(hour)) * 60 + Number(minute);
  const apart = Math.abs(inWeek - (localMinutes % WEEK_MINUTES));
  return Math.min(apart, WEEK_MINUTES - apart);
}

/** `shown` is a controller's own time: `2027-03-10 12:00:00` or `Wednesday 12:00`. */
export function isClockWrong(shown: string, timeZone: string, atMs: number): boolean | null {
  const off = minutesOff(shown, atMs / MINUTE_MS + offsetOf(timeZone, atMs));
  return off > WRONG_FROM_MINUTES ? true : off <= RIGHT_WITHIN_MINUTES ? false : null;
}
