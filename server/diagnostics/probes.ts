import { randomUUID } from 'node:crypto';
import type { Probe, ProbeInput } from '@/lib/api/probe';
import { GenDeckError, notFound } from '@/lib/errors';
import { asError } from '../modbus/failures';
import { unitCountOf } from '../worker/probe';
import { problemOf } from '../worker/problem';
import type { Worker } from '../worker/types';

const MOST_RUNNING = 4;
const MOST_KEPT = 50;

/** The probes that run or have lately run. They live in memory only. */
export class Probes {
  readonly #jobs = new Map<string, { probe: Probe; cancelling: AbortController }>();

  constructor(private readonly worker: Worker) {}

  start(input: ProbeInput): Probe {
    const ended = [...this.#jobs.values()].filter(({ probe }) => probe.status !== 'running');
    if (this.#jobs.size - ended.length >= MOST_RUNNING) {
      const message = `${MOST_RUNNING} scans are running already. Wait for one to end, or cancel it.`;
      throw new GenDeckError('busy', message, { status: 409 });
    }
    for (const { probe } of ended.slice(0, -MOST_KEPT)) this.#jobs.delete(probe.id);
    const total = unitCountOf(input);
    const probe: Probe = { id: randomUUID(), status: 'running', asked: 0, total, found: [], problem: null };
    const cancelling = new AbortController();
    this.#jobs.set(probe.id, { probe, cancelling });
    void this.#run(probe, input, cancelling.signal);
    return probe;
  }

  get(id: string): Probe {
    const job = this.#jobs.get(id);
    if (!job) throw notFound('probe');
    return job.probe;
  }

  cancel(id: string): void {
    const probe = this.get(id);
    if (probe.status === 'running') probe.status = 'cancelled';
    this.#jobs.get(id)?.cancelling.abort();
  }

  cancelAll(): void {
    for (const id of this.#jobs.keys()) this.cancel(id);
  }

  async #run(probe: Probe, input: ProbeInput, signal: AbortSignal): Promise<void> {
    try {
      for await (const unit of this.worker.probe(input, signal)) {
        if (signal.aborted) break;
        probe.asked += 1;
        if (unit) probe.found.push(unit);
      }
      if (!signal.aborted) probe.status = 'finished';
    } catch (error) {
      probe.status = 'failed';
      probe.problem = problemOf(asError(error), true);
    }
  }
}
