import type { Condition } from '@/lib/profiles/types';
import { keysOf } from '@/lib/readings/plan';
import { pause } from './pause';
import { CONFIRMED, unconfirmed, type Outcome } from './outcomes';
import { presentDevice, type Job } from './send';

const SHOW_WITHIN_MS = 10_000;
const READ_EVERY_MS = 400;

/** `null` if the controller could not be asked. */
async function shows({ worker, device }: Job, result: Condition): Promise<boolean | null> {
  return worker
    .takeTurn(device.id, SHOW_WITHIN_MS, async (turn) => (await turn.read([...keysOf(result)])).holds(result))
    .catch(() => null);
}

/** Watches for a sent command's result with reads of its own, since the next poll may be minutes away. */
export async function readBack(job: Job, acknowledged: boolean): Promise<Outcome> {
  const { confirmedBy } = job.spec;
  if (!confirmedBy) return unconfirmed(acknowledged ? 'not_observable' : 'no_reply');

  let shown: boolean | null = null;
  for (const deadline = performance.now() + SHOW_WITHIN_MS; performance.now() < deadline;) {
    await pause(READ_EVERY_MS, job.stopping);
    if (job.stopping.aborted) return unconfirmed('interrupted');
    shown = await shows(job, confirmedBy);
    if (!presentDevice(job)) return unconfirmed('no_reply');
    if (shown) return CONFIRMED;
  }
  return unconfirmed(acknowledged && shown === false ? 'no_effect' : 'no_reply');
}
