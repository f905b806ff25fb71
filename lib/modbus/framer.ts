import type { Message } from './message';

/** The stream is out of step, and nothing more on it can be trusted. */
export class FramingError extends Error {}

/** Frames the messages of one connection, on which one request is in flight at most. */
export interface Framer {
  /** The bytes to send. From now on only the reply to this request is awaited. */
  wrap(request: Message): Uint8Array;
  /** The awaited reply, once it is whole. Throws a FramingError. */
  push(chunk: Uint8Array): Message | null;
  /** Stops waiting. False if the stream cannot be used again. */
  abandon(): boolean;
}
