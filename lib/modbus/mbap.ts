import { type Framer, FramingError } from './framer';
import { type Message, wordAt } from './message';

/** Transaction id, protocol id and length. The unit id belongs to the message. */
const HEADER_LENGTH = 6;
const SHORTEST_MESSAGE = 3;
const LONGEST_MESSAGE = 254;
const ID_MASK = 0xffff;
/** How many requests back a reply may be for, and still count as late and not as foreign. */
const LATE_WINDOW = 256;
const NOTHING = new Uint8Array(0);

/** Modbus TCP framing. */
export class MbapFramer implements Framer {
  #sent = 0;
  #awaiting = false;
  #unread: Uint8Array = NOTHING;

  wrap(request: Message): Uint8Array {
    const id = ++this.#sent & ID_MASK;
    this.#awaiting = true;
    const frame = new Uint8Array(HEADER_LENGTH + request.length);
    frame.set([id >> 8, id & 0xff, 0, 0, 0, request.length]);
    frame.set(request, HEADER_LENGTH);
    return frame;
  }

  push(chunk: Uint8Array): Message | null {
    let bytes = this.#unread.length === 0 ? chunk : join(this.#unread, chunk);
    let reply: Message | null = null;
    while (bytes.length >= HEADER_LENGTH) {
      const age = (this.#sent - wordAt(bytes, 0)) & ID_MASK;
      const length = wordAt(bytes, 4);
      if (wordAt(bytes, 2) !== 0) throw new FramingError('its protocol id is not 0');
      if (length < SHORTEST_MESSAGE || length > LONGEST_MESSAGE) throw new FramingError('its length is impossible');
      if (age >= Math.min(this.#sent, LATE_WINDOW)) throw new FramingError('it answers a request that was never sent');
      const end = HEADER_LENGTH + length;
      if (bytes.length < end) break;
      if (age === 0 && this.#awaiting) {
        reply = bytes.subarray(HEADER_LENGTH, end);
        this.#awaiting = false;
      }
      bytes = end === bytes.length ? NOTHING : bytes.subarray(end);
    }
    // There is no checksum, so bytes left over are the only sign that some were slipped into the reply.
    if (reply && bytes.length > 0) throw new FramingError('stray bytes follow it');
    this.#unread = bytes;
    return reply;
  }

  abandon(): boolean {
    this.#awaiting = false;
    return this.#unread.length === 0;
  }
}

function join(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
