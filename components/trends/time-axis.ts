export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

const STEPS_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720];
const MOST_TICKS = 7;
/** Every zone is a whole number of quarter hours from UTC. */
const ZONE_GRAIN_MINUTES = 15;
const DAY_MINUTES = DAY_MS / MINUTE_MS;

export interface Tick {
  atMs: number;
  isMidnight: boolean;
}

/** Round times on the zone's own clock, also across a change of daylight saving. */
export function timeTicks(fromMs: number, toMs: number, timeZone: string): Tick[] {
  const leastMinutes = (toMs - fromMs) / MINUTE_MS / MOST_TICKS;
  const stepMinutes = STEPS_MINUTES.find((minutes) => minutes >= leastMinutes) ?? DAY_MINUTES;
  const grainMs = (stepMinutes < ZONE_GRAIN_MINUTES ? 1 : ZONE_GRAIN_MINUTES) * MINUTE_MS;
  const clock = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'short' });

  const ticks: Tick[] = [];
  for (let atMs = Math.ceil(fromMs / grainMs) * grainMs; atMs <= toMs; atMs += grainMs) {
    const [hour = 0, minute = 0] = clock.format(atMs).split(':').map(Number);
    const minuteOfDay = hour * 60 + minute;
    if (minuteOfDay % stepMinutes === 0) ticks.push({ atMs, isMidnight: minuteOfDay === 0 });
  }
  return ticks;
}
