// The only code that writes to a controller.
import { isDeepStrictEqual } from 'node:util';
import type { Device } from '@/lib/api/fleet';
import { controllerChecks, firstFailure } from '@/lib/control/gate';
import { offerOf } from '@/lib/control/offers';
import { GenDeckError, messageOf } from '@/lib/errors';
import type { FixedCommand, Profile } from '@/lib/profiles/types';
import { keysOf } from '@/lib/readings/plan';
import { plantOf } from '@/lib/readings/plant';
import type { Reading } from '@/lib/readings/types';
import type { Turn, Worker } from '../worker/types';
import { leavesDoubt, refused, rejected, type Outcome } from './outcomes';

const SEND_WITHIN_MS = 5000;

export interface Job {
  worker: Worker;
  device: Device;
  spec: FixedCommand;
  /** On the monotonic clock, so that a step of the wall clock cannot stretch the time to send. */
  acceptedAtMs: number;
  stopping: AbortSignal;
}

export type Attempt = { gateReadings?: Record<string, Reading> } & (
  | { sent: false; outcome: Outcome }
  /** With no outcome, only a later read can tell. */
  | { sent: true; outcome?: Outcome; acknowledged: boolean }
);

const targetOf = ({ model, link, unitId, options }: Device) => ({ model, link, unitId, options });

/** The device as it is now, unless it has come to mean another controller. */
export function presentDevice({ worker, device }: Job): Device | undefined {
  const present = worker.snapshot(device.id)?.device;
  return present && isDeepStrictEqual(targetOf(present), targetOf(device)) ? present : undefined;
}

const gateKeys = ({ gate, modes }: Profile) => [
  ...[gate.remoteEnabled, gate.functionLock].filter((key) => key !== null),
  ...Object.values(modes).flatMap((condition) => [...keysOf(condition)]),
];

/** What can have changed on our side while the command waited for the wire. */
function lastObjection(job: Job): Outcome | null {
  const present = presentDevice(job);
  if (!present) return refused('device_changed');
  if (!present.controlEnabled) return refused('control_disabled');
  if (job.stopping.aborted) return refused('interrupted');
  return performance.now() - job.acceptedAtMs > SEND_WITHIN_MS ? refused('expired') : null;
}

async function passGateAndWrite(job: Job, profile: Profile, turn: Turn, onWrite: () => void): Promise<Attempt> {
  await turn.verifyModel();
  const keys = gateKeys(profile);
  const readings = await turn.read(keys);
  const gateReadings = Object.fromEntries(keys.map((key) => [key, readings.reading(key)]));
  const facts = { flags: profile.gate, mode: plantOf(readings).mode, reading: (key: string) => gateReadings[key] };
  const failure = firstFailure(controllerChecks(offerOf(job.spec, profile), facts));
  // On a model with no flags, the mode bits are all that proves the controller to be listening.
  const unread = Object.values(gateReadings).some(({ quality }) => quality !== 'good');
  const objection = failure ? refused(failure.code) : unread ? refused('gate_unreadable') : lastObjection(job);
  if (objection) return { sent: false, outcome: objection, gateReadings };

  onWrite();
  const result = await turn.write(job.spec.write);
  if (result.outcome === 'notSent') return { sent: false, outcome: refused('offline', result.message), gateReadings };
  const outcome =
    result.outcome === 'exception' && !leavesDoubt(result.exception)
      ? rejected(result.exception, result.message)
      : undefined;
  return { sent: true, outcome, acknowledged: result.outcome === 'acknowledged', gateReadings };
}

/** Reads the gate and writes in one turn on the wire, at most once. It never throws. */
export async function sendOnce(job: Job): Promise<Attempt> {
  const profile = job.worker.snapshot(job.device.id)?.readings.profile;
  if (!profile) return { sent: false, outcome: refused('device_changed') };
  const withinMs = Math.max(0, job.acceptedAtMs + SEND_WITHIN_MS - performance.now());
  let writing = false;
  try {
    return await job.worker.takeTurn(job.device.id, withinMs, (turn) =>
      passGateAndWrite(job, profile, turn, () => (writing = true)),
    );
  } catch (error) {
    if (writing) return { sent: true, acknowledged: false };
    const code = error instanceof GenDeckError ? error.code : null;
    if (code === 'expired') return { sent: false, outcome: refused(code) };
    if (!presentDevice(job)) return { sent: false, outcome: refused('device_changed') };
    return { sent: false, outcome: refused(code === 'wrong_model' ? code : 'offline', messageOf(error)) };
  }
}
