import type { Write } from '../profiles/types';

const bytesOf = (word: number) => [(word >> 8) & 0xff, word & 0xff];

function pduOf(write: Write): number[] {
  const address = bytesOf(write.address);
  if (write.table === 'coil') return [5, ...address, write.on ? 0xff : 0, 0];
  const data = write.values.flatMap(bytesOf);
  return write.values.length === 1
    ? [6, ...address, ...data]
    : [16, ...address, ...bytesOf(write.values.length), data.length, ...data];
}

/** A write's function code and data, as the manuals print them: `05 00 02 FF 00`. */
export const hexOf = (write: Write) =>
  pduOf(write)
    .map((byte) => byte.toString(16).toUpperCase().padStart(2, '0'))
    .join(' ');
