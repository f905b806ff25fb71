import type { ServerEvents } from '@/lib/api/events';

/** engine.io's mark of a message, then socket.io's of an event. */
const [MESSAGE, EVENT] = ['4', '2'];
const WHOLE_TEXT_FRAME = 0x81;
const [LENGTH_IN_2_BYTES, LENGTH_IN_8_BYTES] = [126, 127];

/** One or more events, encoded once however many clients get them. */
export interface Message {
  /** For long polling. */
  packets: readonly string[];
  /** The same for a WebSocket. */
  frames: Buffer;
}

/** RFC 6455, section 5.2. A server does not mask. */
function frameOf(text: string): Buffer {
  const length = Buffer.byteLength(text);
  const headerLength = length < LENGTH_IN_2_BYTES ? 2 : length <= 0xffff ? 4 : 10;
  const frame = Buffer.allocUnsafe(headerLength + length);
  frame[0] = WHOLE_TEXT_FRAME;
  frame[1] = headerLength === 2 ? length : headerLength === 4 ? LENGTH_IN_2_BYTES : LENGTH_IN_8_BYTES;
  if (headerLength === 4) frame.writeUInt16BE(length, 2);
  if (headerLength === 10) frame.writeBigUInt64BE(BigInt(length), 2);
  frame.write(text, headerLength);
  return frame;
}

export function encode<Name extends keyof ServerEvents>(
  name: Name,
  payload: Parameters<ServerEvents[Name]>[0],
): Message {
  const packet = EVENT + JSON.stringify([name, payload]);
  return { packets: [packet], frames: frameOf(MESSAGE + packet) };
}

export const join = (messages: readonly Message[]): Message => ({
  packets: messages.flatMap(({ packets }) => packets),
  frames: Buffer.concat(messages.map(({ frames }) => frames)),
});
