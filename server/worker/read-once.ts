import type { ConnectionTest, ConnectionTestInput } from '@/lib/api/fleet';
import { addressOf } from '@/lib/api/link';
import { GenDeckError } from '@/lib/errors';
import { stateOf } from '@/lib/readings/state';
import { asError } from '../modbus/failures';
import type { Wires } from '../modbus/wires';
import { DeviceReader } from './device-reader';
import { problemOf } from './problem';

const LIMIT_BEYOND_TIMEOUTS_MS = 15_000;

/** One full read, settings too, that never writes. It gives up after 15 s and two timeouts. */
export async function readOnce(wires: Wires, input: ConnectionTestInput): Promise<ConnectionTest> {
  const reader = new DeviceReader(input);
  const limitMs = LIMIT_BEYOND_TIMEOUTS_MS + 2 * input.timeoutMs;
  const tooSlow = new GenDeckError(
    'too_slow',
    `Reading from ${addressOf(input.link)} took over ${Math.floor(limitMs / 1000)} s. The link is busy or very slow: try again.`,
  );
  let deadline: NodeJS.Timeout | undefined;
  let over = false;
  const lease = wires.lease(input.link);
  try {
    const round = await Promise.race([
      lease
        .wire()
        .then((wire) =>
          wire.poll((ask) =>
            reader.fetch((timeoutMs, read) => (over ? Promise.reject(tooSlow) : ask(timeoutMs, read)), true),
          ),
        )
        .catch(asError),
      new Promise<Error>((resolve) => (deadline = setTimeout(resolve, limitMs, tooSlow))),
    ]);
    const missedBy = reader.commit(round);
    const { identity, image } = reader;
    if (missedBy) return { state: null, identity, problem: problemOf(missedBy, identity !== null) };
    return { state: stateOf(image), identity, problem: null };
  } finally {
    over = true;
    clearTimeout(deadline);
    lease.release();
  }
}
