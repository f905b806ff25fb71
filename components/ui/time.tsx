import { useFormatter } from 'use-intl';

/** An instant in a site's zone, with the zone named. */
export function Time({ at, timeZone }: { at: string; timeZone: string }) {
  const format = useFormatter();
  return (
    <time dateTime={at} title={timeZone} className="whitespace-nowrap tabular-nums">
      {format.dateTime(new Date(at), {
        timeZone,
        year: 'numeric',
        month: 'short',
        day: 'numeric',
        hour: '2-digit',
        minute: '2-digit',
        second: '2-digit',
        hourCycle: 'h23',
        timeZoneName: 'short',
      })}
    </time>
  );
}
