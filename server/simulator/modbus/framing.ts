export interface Request {
  unitId: number;
  pdu: Buffer;
  /** Bytes that it took on the wire. */
  length: number;
  frameReply(pdu: Buffer): Buffer;
}

/** Finds the first request in the bytes received so far. */
export type Framing = (bytes: Buffer) => Request | 'incomplete' | 'garbage';

const MBAP_BYTES = 7;
const MAX_PDU_BYTES = 253;

/** Modbus TCP. */
export const mbap: Framing = (bytes) => {
  if (bytes.length < MBAP_BYTES) return 'incomplete';
  const pduBytes = bytes.readUInt16BE(4) - 1;
  if (bytes.readUInt16BE(2) !== 0 || pduBytes < 1 || pduBytes > MAX_PDU_BYTES) return 'garbage';
  const length = MBAP_BYTES + pduBytes;
  if (bytes.length < length) return 'incomplete';
  return {
    unitId: bytes.readUInt8(6),
    pdu: bytes.subarray(MBAP_BYTES, length),
    length,
    frameReply(pdu) {
      const frame = Buffer.concat([bytes.subarray(0, MBAP_BYTES), pdu]);
      frame.writeUInt16BE(pdu.length + 1, 4);
      return frame;
    },
  };
};
