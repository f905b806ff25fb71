import { crc16 } from '@/lib/modbus/crc';
import { MAX_PDU_BYTES, type Framing, type Request } from './framing';
import { FUNCTION } from './unit';

const CRC_BYTES = 2;
/** A unit id, a function code and the CRC. */
const SHORTEST_FRAME = 4;
const TWO_WORD_FRAME = 8;
/** Up to and including the byte count of function 16. */
const WRITE_HEADER_BYTES = 7;
const FIRST_EXCEPTION_CODE = 0x80;

/** How long a request that starts with these bytes is at least. Null if its function is not one that tells. */
function expectedLength(bytes: Buffer): number | null {
  const code = bytes.readUInt8(1);
  if (code >= FUNCTION.readCoils && code <= FUNCTION.writeRegister) return TWO_WORD_FRAME;
  if (code === FUNCTION.identify) return SHORTEST_FRAME;
  if (code !== FUNCTION.writeRegisters) return null;
  if (bytes.length < WRITE_HEADER_BYTES) return WRITE_HEADER_BYTES;
  const byteCount = bytes.readUInt8(WRITE_HEADER_BYTES - 1);
  return byteCount === 2 * bytes.readUInt16BE(4) ? WRITE_HEADER_BYTES + byteCount + CRC_BYTES : null;
}

export function withCrc(message: Buffer): Buffer {
  const frame = Buffer.concat([message], message.length + CRC_BYTES);
  frame.writeUInt16LE(crc16(message), message.length);
  return frame;
}

function requestIn(bytes: Buffer, start: number, end: number): Request | null {
  const message = bytes.subarray(start, end - CRC_BYTES);
  const [unitId, pdu] = [message.readUInt8(0), message.subarray(1)];
  if (pdu.length > MAX_PDU_BYTES || pdu.readUInt8(0) >= FIRST_EXCEPTION_CODE) return null;
  if (crc16(message) !== bytes.readUInt16LE(end - CRC_BYTES)) return null;
  return { unitId, pdu, length: end, frameReply: (reply) => withCrc(Buffer.concat([Buffer.of(unitId), reply])) };
}

/** Modbus RTU, on a socket or a serial port. Neither keeps a line's timing, so frames are found by length and CRC. */
export const rtu: Framing = {
  // Far over the standard's 3.5 characters: USB adapters and networks deliver in bursts.
  quietMs: 100,

  find(bytes, quiet) {
    for (let start = 0; start + SHORTEST_FRAME <= bytes.length; start++) {
      const length = expectedLength(bytes.subarray(start));
      if (length === null) continue;
      const whole = start + length <= bytes.length;
      // Looking further could take the data of a write that is still arriving for a request.
      if (!whole && !quiet) break;
      const request = whole && requestIn(bytes, start, start + length);
      if (request) return request;
    }
    // Only a pause ends a request for an unknown function, which is owed an exception.
    return (quiet && bytes.length >= SHORTEST_FRAME && requestIn(bytes, 0, bytes.length)) || 'incomplete';
  },
};
