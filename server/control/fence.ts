// What a worker among several asks the database before it writes. One process knows all this from its own memory.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '../context';
import { findDevice } from '../fleet/queries';
import { isSameController, type Job } from './job';
import { objection, type Objection } from './outcomes';

/** The wire is held meanwhile, and what the gate read grows old. */
const ANSWER_WITHIN_MS = 1000;

async function objectionInDatabase({ db, cluster }: Context, { device, lockouts }: Job) {
  const [present, [lease]] = await Promise.all([
    findDevice(db, device.id),
    db.$queryRaw<{ token: number }[]>`
      SELECT token FROM link_leases JOIN workers USING (token)
      WHERE device_id = ${device.id}::uuid AND expires_at > now() AND NOT revoked`,
    lockouts.reload([device.id]),
  ]);
  if (lease?.token !== cluster?.token) return objection('lease_lost');
  if (!present || !isSameController(present, device)) return objection('device_changed');
  return present.controlEnabled ? undefined : objection('control_disabled');
}

export interface Fence {
  /** Checks the fencing token and the control switch, and brings the lockout up to date. */
  claim(job: Job): Promise<Objection | undefined>;
  holdsLease(): boolean;
}

export function fenceOf(context: Context): Fence | undefined {
  const { cluster } = context;
  const unknown = objection('lease_lost', 'The database did not confirm that this worker may write to the link.');
  return (
    cluster && {
      holdsLease: () => cluster.holdsLease(),
      claim: (job) =>
        Promise.race([objectionInDatabase(context, job).catch(() => unknown), sleep(ANSWER_WITHIN_MS, unknown)]),
    }
  );
}
