import { useFormatter } from 'use-intl';

const FORMAT = {
  year: 'numeric',
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
  timeZoneName: 'short',
} as const;

/** Formats an instant that belongs to no site in the browser's zone, and names the zone. */
export function useLocalTime() {
  const format = useFormatter();
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return (at: string) => format.dateTime(new Date(at), { timeZone, ...FORMAT });
}
