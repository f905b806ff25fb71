// socket.io's own `emit` goes through four layers and a system call for each message to each client, which with many
// clients is most of the work. Here a client's messages gather, and go to its connection as one.
import type { Message } from './message';
import type { Client } from './types';

const GATHER_MS = 10;
/** Larger ones are shared by many clients, and cost more to copy than to write alone. */
const LARGEST_COPY_BYTES = 32 * 1024;

function writeFrames({ conn }: Client, frames: Buffer[]): void {
  if (frames.length === 0) return;
  // The option by which socket.io's adapter hands engine.io a broadcast that is framed already.
  conn.write('', { wsPreEncodedFrame: frames.length === 1 ? frames : [Buffer.concat(frames)] } as object);
}

function write(client: Client, messages: Message[]): void {
  if (client.conn.transport.name !== 'websocket') {
    for (const { packets } of messages) for (const packet of packets) client.conn.write(packet);
    return;
  }
  const small: Buffer[] = [];
  for (const { frames } of messages) {
    if (frames.length <= LARGEST_COPY_BYTES) {
      small.push(frames);
    } else {
      writeFrames(client, small.splice(0));
      writeFrames(client, [frames]);
    }
  }
  writeFrames(client, small);
}

/** All events go to clients through this, so that they stay in order. */
export class Outbound {
  readonly #waiting = new Map<Client, Message[]>();
  #gathering: NodeJS.Timeout | undefined;

  send(client: Client, message: Message): void {
    const waiting = this.#waiting.get(client);
    if (waiting) waiting.push(message);
    else this.#waiting.set(client, [message]);
    this.#gathering ??= setTimeout(() => this.flushAll(), GATHER_MS);
  }

  /** Call it before an acknowledgement, which would overtake what waits. */
  flush(client: Client): void {
    const waiting = this.#waiting.get(client);
    this.#waiting.delete(client);
    if (waiting && client.connected) write(client, waiting);
  }

  flushAll(): void {
    clearTimeout(this.#gathering);
    this.#gathering = undefined;
    for (const client of this.#waiting.keys()) this.flush(client);
  }
}
