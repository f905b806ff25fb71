// The bytes of a row. `slot_count` in the migration reads the same format.
import type { Slot } from './layout';

/** In base64. `counts` is null where nothing was good, and `misses` where everything was. */
export interface Packed {
  counts: string | null;
  misses: string | null;
}

export const BLANK: Packed = { counts: null, misses: null };

const SHORT = 0b01;
const LONG = 0b11;
const scratch = Buffer.alloc(2 ** 16);

/** Two bits a slot say whether it takes 0, 2 or 4 of the bytes that follow. Zeros alone take no bytes at all. */
export function packCounts(counts: Float64Array): string {
  const tagBytes = (counts.length + 3) >> 2;
  scratch.fill(0, 0, tagBytes);
  let end = tagBytes;
  for (let slot = 0; slot < counts.length; slot++) {
    const count = (counts[slot] ?? 0) | 0;
    if (count === 0) continue;
    const isShort = count >>> 16 === 0;
    scratch[slot >> 2] = (scratch[slot >> 2] ?? 0) | ((isShort ? SHORT : LONG) << ((slot & 3) * 2));
    end = isShort ? scratch.writeUInt16BE(count, end) : scratch.writeInt32BE(count, end);
  }
  return end === tagBytes ? '' : scratch.toString('base64', 0, end);
}

/** NaN stands for a reading that was not good. */
export function pack(counts: Float64Array): Packed {
  const size = (counts.length + 7) >> 3;
  scratch.fill(0, 0, size);
  let missing = 0;
  for (let slot = 0; slot < counts.length; slot++) {
    if (!Number.isNaN(counts[slot])) continue;
    scratch[slot >> 3] = (scratch[slot >> 3] ?? 0) | (1 << (slot & 7));
    missing++;
  }
  if (missing === counts.length) return BLANK;
  const misses = missing > 0 ? scratch.toString('base64', 0, size) : null;
  return { counts: packCounts(counts), misses };
}

export function unpack(packed: Packed, slots: readonly Pick<Slot, 'unsigned'>[]): Float64Array {
  const counts = new Float64Array(slots.length);
  if (packed.counts === null) return counts.fill(NaN);
  const bytes = Buffer.from(packed.counts, 'base64');
  const misses = Buffer.from(packed.misses ?? '', 'base64');
  let offset = (slots.length + 3) >> 2;
  for (let slot = 0; slot < slots.length; slot++) {
    const tag = ((bytes[slot >> 2] ?? 0) >> ((slot & 3) * 2)) & LONG;
    if (tag === SHORT) counts[slot] = bytes.readUInt16BE(offset);
    else if (tag === LONG)
      counts[slot] = slots[slot]?.unsigned ? bytes.readUInt32BE(offset) : bytes.readInt32BE(offset);
    else if ((misses[slot >> 3] ?? 0) & (1 << (slot & 7))) counts[slot] = NaN;
    offset += tag === LONG ? 4 : tag * 2;
  }
  return counts;
}
