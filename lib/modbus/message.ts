/** A unit id, a function code and its data: a frame without its header or checksum. */
export type Message = Uint8Array;

export const REPORT_IDENTITY = 17;
export const EXCEPTION_FLAG = 0x80;
/** A write is acknowledged with its first six bytes: unit, function, address, and value or count. */
const ECHO_LENGTH = 6;

export const wordAt = (bytes: Uint8Array, at: number) => ((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0);

export const isRead = (request: Message) => (request[1] ?? 0) <= 4;
export const isWrite = (request: Message) => !isRead(request) && request[1] !== REPORT_IDENTITY;
export const isException = (reply: Message) => (reply[1] ?? 0) >= EXCEPTION_FLAG;

/** How many bytes of data answer a read. */
export const replyBytesOf = (read: Message) =>
  (read[1] ?? 0) <= 2 ? Math.ceil(wordAt(read, 4) / 8) : wordAt(read, 4) * 2;

/** Why `reply` cannot be the answer to `request`, or null if it can. */
export function mismatchOf(request: Message, reply: Message): string | null {
  const code = request[1] ?? 0;
  if (reply.length < 3) return 'it is too short';
  if (reply[0] !== request[0]) return `it came from unit ${reply[0]}, not ${request[0]}`;
  if (reply[1] === (code | EXCEPTION_FLAG)) return reply.length === 3 ? null : 'its exception is too long';
  if (reply[1] !== code) return `it answers function ${reply[1]}, not ${code}`;
  // The byte count in the KCU-70 manual's own example does not match its fields.
  if (code === REPORT_IDENTITY) return null;
  if (code > 4) {
    const echoes = reply.length === ECHO_LENGTH && reply.every((byte, at) => byte === request[at]);
    return echoes ? null : 'it does not repeat what was written';
  }
  const byteCount = replyBytesOf(request);
  return reply[2] === byteCount && reply.length === 3 + byteCount ? null : 'it has the wrong length';
}
