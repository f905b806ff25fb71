import type { ValueResult } from '@/lib/api/control';
import type { Target } from '@/lib/control/values';
import type { Readings } from '@/lib/readings/types';
import { pause } from '../tasks/pause';
import { presentDevice, type Job } from './job';
import { NO_LONGER_READ, refused, rejected, shown, unconfirmed, objection, type Outcome } from './outcomes';
import { holdsValue, resultKeys, resultsOf, showsResult } from './result';
import { stepsFor, type Attempt } from './send';

const SHOW_WITHIN_MS = 10_000;
/** For the values that went out before a failure. */
const SETTLE_WITHIN_MS = 3000;
const FIRST_PAUSE_MS = 400;
const LONGEST_PAUSE_MS = 2000;

/** Undefined if the controller could not be asked. */
async function look(job: Job, verify: boolean): Promise<Readings | undefined> {
  if (!presentDevice(job)) return undefined;
  const readings = await job.worker
    .takeTurn(job.device.id, SHOW_WITHIN_MS, async (turn) => {
      if (verify) await turn.verifyModel();
      return turn.read(resultKeys(job));
    })
    .catch(() => undefined);
  return presentDevice(job) && readings?.profile === job.profile ? readings : undefined;
}

/** Reads of its own, since the next poll may be minutes away. They thin out, and leave most of a shared wire free. */
async function watch(job: Job, withinMs: number, verify: boolean, isDone: (readings: Readings) => boolean) {
  const deadline = performance.now() + withinMs;
  let readings: Readings | undefined;
  for (let pauseMs = FIRST_PAUSE_MS, tookMs = 0; performance.now() < deadline; pauseMs *= 1.2) {
    await pause(
      Math.min(Math.max(Math.min(pauseMs, LONGEST_PAUSE_MS), 2 * tookMs), Math.max(0, deadline - performance.now())),
      job.stopping,
    );
    if (job.stopping.aborted) break;
    const startedAtMs = performance.now();
    // After a lost connection, another controller may be answering.
    readings = await look(job, verify || (tookMs > 0 && !readings));
    tookMs = performance.now() - startedAtMs;
    if ((readings && isDone(readings)) || job.overtaken || !presentDevice(job)) break;
  }
  return readings;
}

/** Finds out what became of an attempt. It only reads. */
export async function readBack(job: Job, attempt: Attempt): Promise<Outcome & { results: ValueResult[] }> {
  const { answer, sent, targets, before } = attempt;
  if (!answer)
    return { ...refused(attempt.objection ?? objection('offline')), results: resultsOf(targets, before, () => false) };

  const acknowledged = answer.outcome === 'acknowledged';
  const rejection = answer.outcome === 'exception' ? rejected(answer.exception, answer.message) : null;
  const complete = !rejection && sent.length === stepsFor(job, targets).length;
  const isIn = (steps: typeof sent, { key }: Target) => steps.some(({ keys }) => keys.includes(key));
  const expected = targets.filter((target) => target.shownBy && isIn(acknowledged ? sent : sent.slice(0, -1), target));
  const observable = resultKeys(job).length > 0;

  let readings: Readings | undefined;
  if (observable && complete) {
    readings = await watch(
      job,
      job.spec.showsWithinMs ?? SHOW_WITHIN_MS,
      !acknowledged,
      (seen) => showsResult(job, seen) === true,
    );
  } else if (observable && targets.length > 0) {
    readings = await watch(job, SETTLE_WITHIN_MS, !acknowledged, (seen) =>
      expected.every((target) => holdsValue(seen, target)),
    );
  }
  const shows = complete && readings ? showsResult(job, readings) : null;
  const results = resultsOf(targets, before, (target) => {
    if (!isIn(sent, target)) return false;
    // A clock has moved on since it was written.
    if (shows && target.shownBy) return true;
    return readings ? holdsValue(readings, target) : null;
  });

  function outcome(): Outcome {
    if (rejection) return rejection;
    const halt = attempt.objection && attempt.objection.code !== 'offline' ? attempt.objection : objection('offline');
    if (!complete) return unconfirmed('partial', halt.message);
    if (shows && targets.every(({ shownBy }) => shownBy)) return shown(acknowledged, attempt.shownBefore);
    if (shows || !observable) return unconfirmed(acknowledged ? 'not_observable' : 'no_reply');
    if (job.stopping.aborted) return unconfirmed('interrupted');
    if (job.overtaken) return unconfirmed('superseded');
    if (!presentDevice(job)) return NO_LONGER_READ;
    return unconfirmed(acknowledged && shows === false ? 'no_effect' : 'no_reply');
  }
  const { status, code, message } = outcome();
  const tally =
    status !== 'confirmed' && results.length > 1
      ? ` Values seen to have taken: ${results.filter(({ took }) => took).length} of ${results.length}.`
      : '';
  return { status, code, message: message + tally, results };
}
