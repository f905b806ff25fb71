import type { QuietHours } from '../api/channels';

const MINUTE_MS = 60_000;
const DAY_MINUTES = 1440;
const FIRST_RETRY_MS = 5000;
const LAST_RETRY_MS = 5 * MINUTE_MS;

export const GIVE_UP_AFTER_MS = 3 * DAY_MINUTES * MINUTE_MS;

export const retryDelayMs = (failedTries: number) => Math.min(FIRST_RETRY_MS * 2 ** (failedTries - 1), LAST_RETRY_MS);

const minutesOf = (timeOfDay: string) => Number(timeOfDay.slice(0, 2)) * 60 + Number(timeOfDay.slice(3));

/** When the quiet hours that hold at `at` end, or null outside them. */
export function quietUntil({ from, to }: QuietHours, timeZone: string, at: number): number | null {
  const clock = new Intl.DateTimeFormat('en-GB', { timeZone, hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
  const sinceStart = (timeOfDay: string) => (minutesOf(timeOfDay) - minutesOf(from) + DAY_MINUTES) % DAY_MINUTES;
  const minutesLeft = (instant: number) => sinceStart(to) - sinceStart(clock.format(instant));
  if (minutesLeft(at) <= 0) return null;

  // The wall clock may skip or repeat a stretch, always on a quarter hour, so it is read again at each of those.
  let end = at - (at % MINUTE_MS);
  for (let left = minutesLeft(end); left > 0; left = minutesLeft(end)) {
    end += Math.min(left, 15 - ((end / MINUTE_MS) % 15)) * MINUTE_MS;
  }
  return end;
}
