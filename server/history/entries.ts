// What the recorder hands to the writer. Entries are plain data, and must be written in order.
import type { Variant } from '@/lib/profiles/types';
import type { RowLayout } from './layout';
import type { Packed } from './packing';
import type { PackedRollup } from './rollup';

export interface Stream {
  deviceId: string;
  layout: Omit<RowLayout, 'places'>;
  variant: Variant;
  intervalMs: number;
  /** A longer wait from one poll to the next is a gap. */
  maxGapMs: number;
}

export interface Row extends Packed {
  at: number;
}

export type RowTable = 'readings' | 'incident_readings' | 'state_changes' | 'incident_states';
export type RollupTable = 'minutes' | 'hours';

export type Insert = { table: RowTable; row: Row } | { table: RollupTable; row: PackedRollup };

/** A stream starts or resumes. With `mend`, what came before it may have ended in a crash. */
type Opening = { table: 'streams'; row: { at: number; mend: boolean } };

export type Entry = { stream: Stream } & (Insert | Opening);

const OVERHEAD_BYTES = 200;

/** Roughly the memory that it takes. */
export const bytesOf = ({ row }: Entry) =>
  OVERHEAD_BYTES + ('counts' in row ? (row.counts?.length ?? 0) * ('polls' in row ? 3 : 1) : 0);
