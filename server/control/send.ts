// The only code that writes to a controller.
import { clockTargets } from '@/lib/control/clock';
import { controllerChecks, firstFailure } from '@/lib/control/gate';
import { mostAWrite, stepsOf, type Step, type Target } from '@/lib/control/values';
import { GenDeckError, messageOf } from '@/lib/errors';
import { keysOf } from '@/lib/readings/conditions';
import { plantOf } from '@/lib/readings/plant';
import type { Reading, Readings } from '@/lib/readings/types';
import type { Turn, WriteResult } from '../worker/types';
import { presentDevice, type Job } from './job';
import { describeLockout } from './lockouts';
import { objection, type Objection } from './outcomes';
import { resultKeys, showsResult } from './result';

const SEND_WITHIN_MS = 5000;

/** What happened in a command's turn on the wire. */
export interface Attempt {
  gateReadings: Record<string, Reading>;
  targets: Target[];
  before?: Readings;
  shownBefore: boolean | null;
  /** The requests that left, or may have. All but the last were acknowledged. */
  sent: Step[];
  /** The answer to the last of them. */
  answer?: Exclude<WriteResult, { outcome: 'notSent' }>;
  /** Why the first request, or a later one, was not sent. */
  objection?: Objection;
}

function gateKeys({ profile: { gate, modes }, offer }: Job): string[] {
  const conditions = [...(offer.needsMode ? Object.values(modes) : []), ...(offer.needs ? [offer.needs.when] : [])];
  return [gate.remoteEnabled, gate.functionLock, offer.password, ...conditions.flatMap(keysOf)].filter(
    (key) => key !== null,
  );
}

export const stepsFor = ({ spec, profile }: Pick<Job, 'spec' | 'profile'>, targets: Target[]): Step[] =>
  'write' in spec ? [{ write: spec.write, keys: [] }] : stepsOf(targets, mostAWrite(profile));

/** What can have changed on our side while the command waited for the wire, or for the reply to its last request. */
function lastObjection(job: Job, isFirst: boolean): Objection | undefined {
  if (job.fence?.holdsLease() === false) return objection('lease_lost');
  const present = presentDevice(job);
  if (!present) return objection('device_changed');
  if (!present.controlEnabled) return objection('control_disabled');
  const lockout = job.lockouts.of(present.id);
  if (lockout && !job.offer.urgent) return objection('locked_out', describeLockout(lockout));
  if (job.calledOff()) return objection('superseded');
  if (job.stopping.aborted) return objection('interrupted');
  return isFirst && performance.now() - job.acceptedAtMs > SEND_WITHIN_MS ? objection('expired') : undefined;
}

async function readGate(job: Job, turn: Turn, attempt: Attempt): Promise<Objection | undefined> {
  const keys = gateKeys(job);
  const readings = await turn.read(keys);
  if (readings.profile !== job.profile)
    return objection('wrong_model', 'The controller has just turned out to be another variant.');
  const reading = (key: string) => readings.reading(key);
  attempt.gateReadings = Object.fromEntries(keys.map((key) => [key, reading(key)]));
  const failure = firstFailure(
    controllerChecks(job.offer, { flags: job.profile.gate, mode: plantOf(readings).mode, reading }),
  );
  return failure && objection(failure.code, failure.code === 'wrong_state' ? job.offer.needs?.otherwise : undefined);
}

async function passGateAndWrite(job: Job, turn: Turn, attempt: Attempt): Promise<Objection | undefined> {
  const { spec, device } = job;
  const early = lastObjection(job, true);
  if (early) return early;
  await turn.verifyModel();
  // Read apart from the gate, which it must not spoil. An urgent command spends no time on it, and takes the last poll.
  const before = spec.urgent ? job.worker.snapshot(device.id)?.readings : await turn.read(resultKeys(job));
  if (!before) return objection('device_changed');
  attempt.before = before;
  attempt.shownBefore = showsResult(job, before);
  const closed = (await readGate(job, turn, attempt)) ?? (await job.fence?.claim(job));
  if (closed) return closed;

  if ('clock' in spec) attempt.targets = clockTargets(spec.clock, before, device.timeZone, job.now());
  for (const step of stepsFor(job, attempt.targets)) {
    const late = lastObjection(job, attempt.sent.length === 0);
    if (late) return late;
    const answer = await turn
      .write(step.write, () => job.fence?.holdsLease() ?? true)
      .catch((error: unknown): WriteResult => ({ outcome: 'noReply', message: messageOf(error) }));
    if (answer.outcome === 'notSent') return objection('offline', answer.message);
    attempt.sent.push(step);
    attempt.answer = answer;
    if (answer.outcome !== 'acknowledged') break;
  }
  return undefined;
}

/** Reads the gate and writes in one turn on the wire: each request at most once, and none after a failure. */
export async function sendOnce(job: Job): Promise<Attempt> {
  const attempt: Attempt = { gateReadings: {}, targets: job.targets, shownBefore: null, sent: [] };
  const withinMs = Math.max(0, job.acceptedAtMs + SEND_WITHIN_MS - performance.now());
  attempt.objection = await job.worker
    .takeTurn(job.device.id, withinMs, (turn) => passGateAndWrite(job, turn, attempt), job.offer.urgent)
    .catch((error: unknown) => {
      const code = error instanceof GenDeckError ? error.code : null;
      if (code === 'expired') return objection(code);
      if (job.fence?.holdsLease() === false) return objection('lease_lost');
      if (!presentDevice(job)) return objection('device_changed');
      return objection(code === 'wrong_model' ? code : 'offline', messageOf(error));
    });
  return attempt;
}
