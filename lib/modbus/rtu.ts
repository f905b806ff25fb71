import { crc16 } from './crc';
import { EXCEPTION_FLAG, type Message, REPORT_IDENTITY } from './message';

const CRC_LENGTH = 2;
const LONGEST_FRAME = 256;
const WRITES = [5, 6, 15, 16];
/** What a line that is changing direction tends to be read as. */
const IDLE_BYTES = [0x00, 0xff];
const IDENTITY_TEXTS_AT = 9;
const IDENTITY_SEPARATORS = 5;
const NOTHING = new Uint8Array(0);

function withCrc(message: Message): Uint8Array {
  const sum = crc16(message);
  return Uint8Array.of(...message, sum & 0xff, sum >> 8);
}

/** Cuts the bytes of an RTU line into replies by length and checksum, since a socket keeps no pauses. */
export class RtuFramer {
  /** Why the stream is out of step. Nothing is searched for behind the damage: data can look like a frame. */
  damage: string | null = null;
  #unread: Uint8Array = NOTHING;
  #sent: Uint8Array = NOTHING;
  #echoDue = false;
  /** Some RS-485 adapters hear themselves. Reads tell, since a write's echo looks like its reply. */
  #echoes = false;

  get isMidFrame(): boolean {
    return this.#unread.length > 0;
  }

  /** The bytes to send. Whatever came before is dropped. */
  wrap(request: Message): Uint8Array {
    const repliesInKind = request[1] === 5 || request[1] === 6;
    this.#echoDue = this.#echoes || !repliesInKind;
    this.#echoes &&= repliesInKind;
    this.#unread = NOTHING;
    this.damage = null;
    return (this.#sent = withCrc(request));
  }

  /** Every reply that is now whole, whoever it is for. */
  push(chunk: Uint8Array): Message[] {
    const replies: Message[] = [];
    let bytes: Uint8Array = new Uint8Array(this.#unread.length + chunk.length);
    bytes.set(this.#unread);
    bytes.set(chunk, this.#unread.length);
    while (bytes.length > 0 && !this.damage) {
      const length = this.#take(bytes, replies);
      if (length === 0) break;
      bytes = bytes.subarray(length);
    }
    this.#unread = this.damage ? NOTHING : bytes;
    return replies;
  }

  /** How many bytes at the head were dealt with. */
  #take(bytes: Uint8Array, replies: Message[]): number {
    const sent = this.#sent;
    if (bytes[0] !== sent[0] && IDLE_BYTES.includes(bytes[0] ?? 0)) return 1;
    if (this.#echoDue && sent.every((byte, at) => at >= bytes.length || bytes[at] === byte)) {
      if (bytes.length < sent.length) return 0;
      this.#echoDue = false;
      this.#echoes = true;
      return sent.length;
    }
    const length = frameLength(bytes);
    if (typeof length === 'string') this.damage = length;
    if (typeof length !== 'number') return 0;
    replies.push(bytes.subarray(0, length - CRC_LENGTH));
    return length;
  }
}

const checksOut = (bytes: Uint8Array, length: number) =>
  bytes.length >= length && crc16(bytes.subarray(0, length)) === 0;

/** The length of the sound frame at the head, null if more must come, or what is wrong with it. */
function frameLength(bytes: Uint8Array): number | string | null {
  const [, code, byteCount] = bytes;
  if (code === undefined || byteCount === undefined) return null;
  const counted = 3 + byteCount + CRC_LENGTH;
  if (code === REPORT_IDENTITY) return checksOut(bytes, counted) ? counted : identityLength(bytes);
  const length = code & EXCEPTION_FLAG ? 5 : WRITES.includes(code) ? 8 : code >= 1 && code <= 4 ? counted : null;
  if (length === null || length > LONGEST_FRAME) return 'it is no RTU frame';
  if (bytes.length < length) return null;
  return checksOut(bytes, length) ? length : 'its checksum is wrong';
}

/** The byte count in the KCU-70 manual's own example is wrong, so the end is sought in the last of its texts. */
function identityLength(bytes: Uint8Array): number | string | null {
  let separators = 0;
  for (let at = IDENTITY_TEXTS_AT; at < Math.min(bytes.length, LONGEST_FRAME); at++) {
    if (separators >= IDENTITY_SEPARATORS && checksOut(bytes, at + CRC_LENGTH)) return at + CRC_LENGTH;
    if (bytes[at] === 0) separators += 1;
  }
  return bytes.length >= LONGEST_FRAME ? 'its checksum is wrong' : null;
}
