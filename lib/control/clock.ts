// Setting a clock that keeps ticking while it is written.
import type { ClockCommand, ClockPart, Profile } from '../profiles/types';
import { codeOf } from '../readings/decode';
import type { Readings } from '../readings/types';
import { mostAWrite, type Target } from './values';

type Clock = ClockCommand['clock'];
type DatePart = 'year' | 'month' | 'day';
type Day = Record<DatePart, number>;

const MINUTE_MS = 60_000;
/** Several writes need this long before the minute turns. With less left, the coming minute is written. */
const ROOM_MS = 5000;
const offsetsMs = (count: number, stepMs: number) =>
  Array.from({ length: 2 * count + 1 }, (_, at) => (at - count) * stepMs);
const CLOSE_ENOUGH_MS = { withSeconds: offsetsMs(15, 1000), without: offsetsMs(1, MINUTE_MS) };

// prettier-ignore
const DATE_ORDERS: DatePart[][] = [
  ['day', 'month', 'year'], ['year', 'month', 'day'], ['day', 'year', 'month'],
  ['month', 'day', 'year'], ['year', 'day', 'month'], ['month', 'year', 'day'],
];

/** Gives the raw value of each part at an instant. */
function rawPartsIn(timeZone: string, { sunday, firstYear }: Clock) {
  const n = 'numeric';
  const format = new Intl.DateTimeFormat('en-US', {
    timeZone,
    hourCycle: 'h23',
    year: n,
    month: n,
    day: n,
    hour: n,
    minute: n,
    second: n,
  });
  return (atMs: number): Record<ClockPart, number> => {
    const parts = format.formatToParts(atMs);
    const part = (name: string) => Number(parts.find(({ type }) => type === name)?.value);
    const [year, month, day] = [part('year'), part('month'), part('day')];
    const weekday = new Date(Date.UTC(year, month - 1, day)).getUTCDay() || sunday;
    return {
      year: year - firstYear,
      month,
      day,
      weekday,
      hour: part('hour'),
      minute: part('minute'),
      second: part('second'),
    };
  };
}

/** An order in which the date never passes through one such as 31 February, which a controller may refuse or roll over. */
function dateOrder(from: Day, to: Day, firstYear: number): DatePart[] {
  const exists = ({ year, month, day }: Day) =>
    new Date(Date.UTC(firstYear + year, month - 1, day)).getUTCDate() === day;
  const isSafe = (order: DatePart[]) => {
    const date = { ...from };
    return order.every((part) => exists(Object.assign(date, { [part]: to[part] })));
  };
  return DATE_ORDERS.find(isSafe) ?? (to.day <= 28 ? ['day', 'month', 'year'] : ['year', 'month', 'day']);
}

function targetOf({ points }: Profile, key: string | undefined, raw: number): Target[] {
  const point = points.find((candidate) => candidate.key === key);
  if (!point?.source) return [];
  const wanted = point.kind === 'code' ? codeOf(point, raw) : raw;
  const { label, unit, source } = point;
  return [{ key: point.key, label, unit, wanted, address: source.address, words: [raw], shownBy: point.key }];
}

/** In the order to write them. `before` holds the clock as it was just read. */
export function clockTargets(clock: Clock, before: Readings, timeZone: string, nowMs: number): Target[] {
  const { profile } = before;
  const oneByOne = mostAWrite(profile) === 1;
  const leftMs = MINUTE_MS - (nowMs % MINUTE_MS);
  const raw = rawPartsIn(timeZone, clock)(oneByOne && leftMs <= ROOM_MS ? nowMs + leftMs : nowMs);
  const old = (part: DatePart) => Number(before.reading(clock.parts[part] ?? '').value ?? NaN);
  const date = dateOrder({ year: old('year'), month: old('month'), day: old('day') }, raw, clock.firstYear);
  // The seconds go first, so that the old time cannot carry into a part that is already written.
  const order: ClockPart[] = ['second', 'minute', 'hour', ...date, 'weekday'];
  const targets = order.flatMap((part) => targetOf(profile, clock.parts[part], raw[part]));
  return oneByOne ? targets : targets.sort((a, b) => a.address - b.address);
}

/** Whether the clock shows the site's time, as nearly as it can be set. Null if it could not be read. */
export function clockAgrees(clock: Clock, readings: Readings, timeZone: string, nowMs: number): boolean | null {
  const parts = Object.entries(clock.parts) as [ClockPart, string][];
  if (parts.some(([, key]) => readings.reading(key).quality !== 'good')) return null;
  const rawAt = rawPartsIn(timeZone, clock);
  return CLOSE_ENOUGH_MS[clock.parts.second ? 'withSeconds' : 'without'].some((offsetMs) => {
    const raw = rawAt(nowMs + offsetMs);
    return parts.every(
      ([part, key]) => targetOf(readings.profile, key, raw[part])[0]?.wanted === readings.reading(key).value,
    );
  });
}
