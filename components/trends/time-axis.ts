import { TZDate } from '@date-fns/tz';

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;
const MONTH_MS = 30.44 * DAY_MS;

const CLOCK_STEPS_MS = [
  ...[5, 10, 15, 30].map((seconds) => seconds * SECOND_MS),
  ...[1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440].map((minutes) => minutes * MINUTE_MS),
];
const DAY_STEPS = [2, 4, 7, 14];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24];
const LONGEST_MONTH_STEP = 60;
/** Every zone is a whole number of quarter hours from UTC. */
const ZONE_GRAIN_MS = 15 * MINUTE_MS;

export interface Tick {
  atMs: number;
  /** What its label should tell. */
  grain: 'second' | 'minute' | 'day' | 'month' | 'year';
}

function clockTicks(fromMs: number, toMs: number, timeZone: string, stepMs: number): Tick[] {
  const strideMs = Math.min(stepMs, ZONE_GRAIN_MS);
  const ticks: Tick[] = [];
  for (let atMs = Math.ceil(fromMs / strideMs) * strideMs; atMs <= toMs; atMs += strideMs) {
    const local = new TZDate(atMs, timeZone);
    const ofDayMs = local.getHours() * HOUR_MS + local.getMinutes() * MINUTE_MS + local.getSeconds() * SECOND_MS;
    if (ofDayMs % stepMs !== 0) continue;
    ticks.push({ atMs, grain: ofDayMs === 0 ? 'day' : stepMs < MINUTE_MS ? 'second' : 'minute' });
  }
  return ticks;
}

function calendarTicks(fromMs: number, toMs: number, timeZone: string, leastMs: number): Tick[] {
  const stepDays = DAY_STEPS.find((days) => days * DAY_MS >= leastMs);
  const stepMonths = stepDays ? 1 : (MONTH_STEPS.find((months) => months * MONTH_MS >= leastMs) ?? LONGEST_MONTH_STEP);
  // Each month starts afresh, and its last tick keeps clear of the next month's first.
  const days = stepDays ? Array.from({ length: Math.floor(30 / stepDays) }, (_, index) => 1 + index * stepDays) : [1];
  const monthOf = (atMs: number) => {
    const local = new TZDate(atMs, timeZone);
    return local.getFullYear() * 12 + local.getMonth();
  };

  const ticks: Tick[] = [];
  for (let months = monthOf(fromMs), last = monthOf(toMs); months <= last; months++) {
    if (months % stepMonths !== 0) continue;
    const [year, month] = [Math.floor(months / 12), months % 12];
    for (const day of days) {
      const local = new TZDate(year, month, day, timeZone);
      if (local.getMonth() !== month) continue;
      ticks.push({ atMs: local.getTime(), grain: stepDays ? 'day' : month === 0 ? 'year' : 'month' });
    }
  }
  return ticks.filter(({ atMs }) => atMs >= fromMs && atMs <= toMs);
}

/** About `most` round times on the zone's own clock, also across a change of daylight saving. */
export function timeTicks(fromMs: number, toMs: number, timeZone: string, most: number): Tick[] {
  const leastMs = (toMs - fromMs) / most;
  const stepMs = CLOCK_STEPS_MS.find((step) => step >= leastMs);
  return stepMs ? clockTicks(fromMs, toMs, timeZone, stepMs) : calendarTicks(fromMs, toMs, timeZone, leastMs);
}
