import { useFormatter } from 'use-intl';

/** Formats an instant that belongs to no site, in the browser's zone. */
export function useLocalTime() {
  const format = useFormatter();
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return (at: string) =>
    format.dateTime(new Date(at), { timeZone, dateStyle: 'medium', timeStyle: 'short', hourCycle: 'h23' });
}
