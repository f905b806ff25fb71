import type { Condition, PointValue, Profile } from '@/lib/profiles/types';
import { evaluate } from '@/lib/readings/conditions';
import { isUnknownCode } from '@/lib/readings/decode';
import { layoutOf } from '@/lib/readings/layout';
import type { Quality, Reading, Readings } from '@/lib/readings/types';
import type { Update } from './messages';

/** Readings that another process decoded. */
export class CopiedReadings implements Readings {
  readonly #values: (PointValue | null)[] = [];
  readonly #qualities: Quality[] = [];

  constructor(readonly profile: Profile) {}

  /** Gives the indexes that were set. */
  apply(points: Update['points']): number[] {
    return points.map(([index, value, quality]) => {
      this.#values[index] = value;
      this.#qualities[index] = quality;
      return index;
    });
  }

  markStale(): number[] {
    const good = this.#qualities.flatMap((quality, index) => (quality === 'good' ? index : []));
    for (const index of good) this.#qualities[index] = 'stale';
    return good;
  }

  valueAt(index: number): PointValue | null {
    return this.#values[index] ?? null;
  }

  qualityAt(index: number): Quality {
    return this.#qualities[index] ?? 'unavailable';
  }

  reading(key: string): Reading {
    const index = layoutOf(this.profile).indexOfKey.get(key) ?? -1;
    return { value: this.valueAt(index), quality: this.qualityAt(index) };
  }

  holds(condition: Condition): boolean | null {
    return evaluate(condition, (key) => {
      const { value, quality } = this.reading(key);
      return quality === 'good' && !isUnknownCode(value) ? value : null;
    });
  }
}
