import type { Duplex } from 'node:stream';
import { MAX_FRAME_BYTES, type Framing } from './framing';
import { answer } from './pdu';
import type { ModbusUnit } from './unit';

/** The units behind one port. */
export interface Bus {
  /** Asked at each request. A unit id with no unit gets no answer. */
  unitAt: (unitId: number) => ModbusUnit | undefined;
  /** A fault in the simulation itself. The connection that met it is dropped. */
  onError: (error: unknown) => void;
}

const NOTHING = Buffer.alloc(0);

/** Answers the requests on a socket or a serial port for as long as it is open. */
export function converse(stream: Duplex, { unitAt, onError }: Bus, framing: Framing): void {
  let pending: Buffer = NOTHING;
  let quietTimer: NodeJS.Timeout | undefined;

  function answerPending(quiet: boolean): void {
    for (let found = framing.find(pending, quiet); found !== 'incomplete'; found = framing.find(pending, quiet)) {
      if (found === 'garbage') return void stream.destroy();
      pending = pending.subarray(found.length);
      const unit = unitAt(found.unitId);
      // A client that asks without reading must not fill our memory with replies.
      if (unit && !stream.write(found.frameReply(answer(unit, found.pdu)))) stream.pause();
    }
    pending = quiet ? NOTHING : pending.subarray(-MAX_FRAME_BYTES);
    if (pending.length > 0 && framing.quietMs) quietTimer = setTimeout(hear, framing.quietMs, null);
  }

  /** `null` is a pause. */
  function hear(chunk: Buffer | null): void {
    clearTimeout(quietTimer);
    if (chunk) pending = pending.length > 0 ? Buffer.concat([pending, chunk]) : chunk;
    try {
      answerPending(chunk === null);
    } catch (error) {
      onError(error);
      stream.destroy();
    }
  }

  stream.on('data', hear);
  stream.on('drain', () => stream.resume());
  stream.on('close', () => clearTimeout(quietTimer));
}
