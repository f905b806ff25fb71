import { useFormatter } from 'use-intl';

const TO_THE_MINUTE = {
  year: 'numeric',
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
  timeZoneName: 'short',
} as const;

export const browserZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Formats an instant to the minute, with the zone named. One that belongs to no site is in the browser's zone. */
export function useTimeText(timeZone = browserZone()) {
  const format = useFormatter();
  return (at: string) => format.dateTime(new Date(at), { timeZone, ...TO_THE_MINUTE });
}

/** An instant in a site's zone, to the second and with the zone named. */
export function Time({ at, timeZone }: { at: string; timeZone: string }) {
  const format = useFormatter();
  return (
    <time dateTime={at} title={timeZone} className="whitespace-nowrap tabular-nums">
      {format.dateTime(new Date(at), { timeZone, ...TO_THE_MINUTE, second: '2-digit' })}
    </time>
  );
}
