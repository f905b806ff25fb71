import type { Condition, PointValue, Profile, Table } from '../profiles/types';

/** `stale` keeps the last known value. With `unavailable` and `fault` the value is null. */
export const QUALITIES = ['good', 'stale', 'unavailable', 'fault'] as const;
export type Quality = (typeof QUALITIES)[number];

export interface Reading {
  value: PointValue | null;
  quality: Quality;
}

/** One read request. */
export interface ReadBlock {
  table: Table;
  address: number;
  count: number;
}

/** What is known of one device now. An index is a position in `profile.points`. */
export interface Readings {
  readonly profile: Profile;
  valueAt(index: number): PointValue | null;
  qualityAt(index: number): Quality;
  reading(key: string): Reading;
  /** `null` where the answer rests on a point that is not good. */
  holds(condition: Condition): boolean | null;
}
