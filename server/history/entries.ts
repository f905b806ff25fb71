// What the recorder hands to the writer. Entries are plain data, and must be written in order.
import type { Variant } from '@/lib/profiles/types';
import type { RowLayout } from './layout';
import type { Undo } from './look-back';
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

/** The polls before an incident: from the last one up to `from` until `at`, but for those that are stored already. */
export interface LeadUp {
  at: number;
  from: number;
  storedUntil: number;
  /** What `undo` starts from. */
  counts: Float64Array;
  undo: Undo;
}

export type RowEntry = { stream: Stream } & (Insert | Opening);
export type Entry = RowEntry | { stream: Stream; table: 'lead-up'; row: LeadUp };

const OVERHEAD_BYTES = 200;

/** Roughly the memory that it takes. */
export function bytesOf({ row }: Entry): number {
  if ('undo' in row) return OVERHEAD_BYTES + row.undo.words.byteLength + row.counts.byteLength;
  return OVERHEAD_BYTES + ('counts' in row ? (row.counts?.length ?? 0) * ('polls' in row ? 3 : 1) : 0);
}
