export interface Request {
  unitId: number;
  pdu: Buffer;
  /** Bytes that it took on the wire, with any noise before it. */
  length: number;
  frameReply(pdu: Buffer): Buffer;
}

export interface Framing {
  /** Finds the first request in the bytes received so far. `quiet` says that no more of them will come. */
  find(bytes: Buffer, quiet: boolean): Request | 'incomplete' | 'garbage';
  /** The pause that ends a frame, where the framing has one. */
  quietMs?: number;
}

const MBAP_BYTES = 7;
export const MAX_PDU_BYTES = 253;
export const MAX_FRAME_BYTES = MBAP_BYTES + MAX_PDU_BYTES;

/** Modbus TCP. */
export const mbap: Framing = {
  find(bytes) {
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
  },
};
