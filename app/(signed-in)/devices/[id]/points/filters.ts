import type { PointState } from '@/lib/api/state';

export const FILTERS = {
  all: () => true,
  // What was on when contact was lost is not known to be on now.
  on: ({ value, quality }) => value === true && quality === 'good',
  alarms: ({ severity }) => severity !== null,
  notGood: ({ quality }) => quality !== 'good',
} satisfies Record<string, (point: PointState) => boolean>;

export const FILTER_NAMES = Object.keys(FILTERS) as (keyof typeof FILTERS)[];
