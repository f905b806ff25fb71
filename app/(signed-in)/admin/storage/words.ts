import { useFormatter } from 'use-intl';

const UNITS = ['kilobyte', 'megabyte', 'gigabyte', 'terabyte'] as const;

export function useStorageWords() {
  const format = useFormatter();
  return {
    size: (bytes: number) => {
      const power = Math.min(UNITS.length, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
      return format.number(bytes / 1000 ** power, {
        style: 'unit',
        unit: UNITS[power - 1],
        maximumSignificantDigits: 3,
      });
    },
    /** History is dropped by UTC days. */
    day: (at: string) => format.dateTime(new Date(at), { dateStyle: 'medium', timeZone: 'UTC' }),
  };
}
