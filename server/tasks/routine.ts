import type { Logger } from 'pino';

/** Runs `work` at intervals and on request, never twice at once. Of failures in a row, only the first is logged. */
export function startRoutine(everyMs: number, log: Logger, complaint: string, work: () => Promise<void>) {
  let last = Promise.resolve();
  let next: Promise<void> | undefined;
  let [isFailing, isStopped] = [false, false];

  async function attempt() {
    next = undefined;
    try {
      if (!isStopped) await work();
      isFailing = false;
    } catch (err) {
      if (!isFailing && !isStopped) log.warn({ err }, complaint);
      isFailing = true;
    }
  }

  /** Settles after a run that began after this call. */
  const run = () => (next ??= last = last.then(attempt));
  const timer = setInterval(() => void run(), everyMs);

  return {
    run,
    stop() {
      isStopped = true;
      clearInterval(timer);
      return last;
    },
  };
}

export type Routine = ReturnType<typeof startRoutine>;
