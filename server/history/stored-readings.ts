import type { Condition, Point, PointValue, Profile } from '@/lib/profiles/types';
import { evaluate } from '@/lib/readings/conditions';
import { codeOf, isUnknownCode } from '@/lib/readings/decode';
import { layoutOf } from '@/lib/readings/layout';
import type { Quality, Reading, Readings } from '@/lib/readings/types';
import { type Slot, slotOf } from './layout';
import type { Moment } from './moments';
import { rounderFor } from './series';
import { placeIn, type StoredStream } from './stored';
import { conversion } from './units';

type ValueReader = (moment: Moment | undefined) => PointValue | null;

function readerIn({ layout }: StoredStream, point: Point, wanted: Slot | undefined): ValueReader {
  const place = placeIn(layout, point.key);
  const convert = place && wanted && conversion(place.slot.unit, wanted.unit);
  if (!place || !wanted || !convert) return () => null;
  const { part, position, slot } = place;
  const round = rounderFor(wanted);
  return (moment) => {
    const count = moment?.[part][position] ?? NaN;
    if (Number.isNaN(count)) return null;
    if (point.kind === 'bit') return count !== 0;
    if (point.kind === 'code') return slot.codes?.[count] ?? codeOf({ ...point, codes: [] }, count);
    return round(count * slot.scale * convert.factor + convert.offset);
  };
}

/** Reads a point from moments of any layout, in the point's unit. Null where it was not good. */
export function readerOf(point: Point): ValueReader {
  const readers = new Map<StoredStream, ValueReader>();
  return (moment) => {
    if (!moment) return null;
    const reader = readers.get(moment.stream) ?? readerIn(moment.stream, point, slotOf(point));
    readers.set(moment.stream, reader);
    return reader(moment);
  };
}

/** A stored moment in the shape of live readings. Storage does not say why a reading was not good. */
export class StoredReadings implements Readings {
  moment: Moment | undefined;
  private readonly readers: ValueReader[];
  /** A phase that a system lacks differs from one that could not be read, and only the profile can tell which. */
  private readonly isAbsent = (point: Point | undefined) =>
    point?.meaningfulWhen !== undefined && this.holds(point.meaningfulWhen) !== true;

  constructor(readonly profile: Profile) {
    this.readers = profile.points.map(readerOf);
  }

  valueAt(index: number): PointValue | null {
    return this.readers[index]?.(this.moment) ?? null;
  }

  qualityAt(index: number): Quality {
    if (this.valueAt(index) !== null) return 'good';
    return this.isAbsent(this.profile.points[index]) ? 'unavailable' : 'fault';
  }

  reading(key: string): Reading {
    const index = layoutOf(this.profile).indexOfKey.get(key) ?? -1;
    return { value: this.valueAt(index), quality: this.qualityAt(index) };
  }

  holds(condition: Condition): boolean | null {
    return evaluate(condition, (key) => {
      const { value } = this.reading(key);
      return isUnknownCode(value) ? null : value;
    });
  }
}
