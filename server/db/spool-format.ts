// A spool file is a header, then frames. docs/faults.md describes it.
import { deserialize, serialize } from 'node:v8';
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';

/** The number goes up when the framing changes, or the shape of anything that is queued. */
export const HEADER = Buffer.from('GenDeck spool 1\n');
const MARK = Buffer.from([0xf7, 0x47, 0x44, 0x46]);
const HEAD_BYTES = 12;

export function frameOf(items: unknown[]): Buffer {
  const body = deflateRawSync(serialize(items), { level: 1 });
  const head = Buffer.alloc(HEAD_BYTES);
  MARK.copy(head);
  head.writeUInt32BE(body.length, 4);
  head.writeUInt32BE(crc32(body), 8);
  return Buffer.concat([head, body]);
}

function bodyAt(file: Buffer, at: number): Buffer | undefined {
  if (at + HEAD_BYTES > file.length) return undefined;
  const body = file.subarray(at + HEAD_BYTES, at + HEAD_BYTES + file.readUInt32BE(at + 4));
  return body.length > 0 && crc32(body) === file.readUInt32BE(at + 8) ? body : undefined;
}

/** Passes over what is damaged, to the next sound frame. Throws if the file is of another version. */
export function bodiesOf(file: Buffer): { bodies: Buffer[]; damagedBytes: number } {
  const header = file.subarray(0, HEADER.length);
  if (!header.equals(HEADER.subarray(0, header.length)))
    throw new Error('It is not in a format that this version reads');
  const bodies: Buffer[] = [];
  let damagedBytes = file.length - header.length;
  for (let at = file.indexOf(MARK, header.length); at >= 0;) {
    const body = bodyAt(file, at);
    const frameBytes = body ? HEAD_BYTES + body.length : 0;
    if (body) bodies.push(body);
    damagedBytes -= frameBytes;
    at = file.indexOf(MARK, at + Math.max(1, frameBytes));
  }
  return { bodies, damagedBytes };
}

export const itemsOf = <Item>(body: Buffer) => deserialize(inflateRawSync(body)) as Item[];
