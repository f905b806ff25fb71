import { setMaxListeners } from 'node:events';
import type { Command } from '@/lib/api/control';
import { mayOvertake } from '@/lib/control/gate';
import { GenDeckError, notFound } from '@/lib/errors';
import { recordAudit, type Actor } from '../audit/record';
import { noWorker } from '../cluster/placed';
import type { Context } from '../context';
import type { Command as CommandRow, Prisma } from '../db/generated/client';
import { rightOfWay } from '../right-of-way';
import { inOrder } from '../tasks/in-order';
import { pause } from '../tasks/pause';
import type { Worker } from '../worker/types';
import { judge } from './admission';
import { bytesOf } from './audit';
import { fenceOf } from './fence';
import type { Job } from './job';
import type { Lockouts } from './lockouts';
import { objection, refused, type Objection } from './outcomes';
import { readBack } from './read-back';
import { findRepeated, recordIntent, recordProgress, toCommand, type CommandRequest } from './records';
import { resultsOf } from './result';
import { type Attempt, sendOnce, stepsFor } from './send';

const STORE_AGAIN_MS = 1000;
const HEAD_START_MS = 100;

/** Takes a command from request to recorded outcome. */
export class Dispatcher {
  readonly #running = new Map<Job, { id: string; run: Promise<void> }>();
  /** How many urgent commands have arrived, by device. */
  readonly #urgentCounts = new Map<string, number>();
  readonly #inOrder = inOrder();
  readonly #stopping = new AbortController();

  constructor(
    private readonly context: Context,
    private readonly worker: Pick<Worker, 'snapshot' | 'takeTurn' | 'refresh'>,
    private readonly lockouts: Lockouts,
  ) {
    setMaxListeners(0, this.#stopping.signal);
  }

  /** Of the commands in hand. */
  get commandIds(): string[] {
    return [...this.#running.values()].map(({ id }) => id);
  }

  get deviceIds(): string[] {
    return [...this.#running.keys()].map(({ device }) => device.id);
  }

  async accept(request: CommandRequest): Promise<Command> {
    const { device } = request;
    const { worker, lockouts, context } = this;
    const snapshot = worker.snapshot(device.id);
    if (!snapshot) throw context.cluster ? noWorker() : notFound('device');
    const verdict = judge(request, snapshot, lockouts.of(device.id));
    if (verdict instanceof GenDeckError) return this.#turnAway(request, verdict);

    // Counted before anything is awaited, so that no earlier command slips out while this one is being stored.
    const { offer } = verdict.command;
    const urgentCount = () => this.#urgentCounts.get(device.id) ?? 0;
    if (offer.urgent && !verdict.objection) this.#urgentCounts.set(device.id, urgentCount() + 1);
    const countOnArrival = urgentCount();
    const job: Job = {
      ...verdict.command,
      ...{ worker, lockouts, device, now: context.now, stopping: this.#stopping.signal },
      fence: fenceOf(context),
      acceptedAtMs: performance.now(),
      calledOff: () => urgentCount() > countOnArrival && !offer.urgent,
      sent: false,
      overtaken: false,
    };
    const row = await this.#inOrder(
      device.id,
      async () => (await findRepeated(context.db, request)) ?? this.#admit(request, job, verdict.objection),
    );
    if (row.code !== 'forbidden') return toCommand(row);
    throw new GenDeckError('not_allowed', 'Only an administrator may send this command.', { status: 403 });
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await Promise.all([...this.#running.values()].map(({ run }) => run));
  }

  /** A request for a command that the device does not have, or no longer has. */
  async #turnAway(request: CommandRequest, error: GenDeckError): Promise<Command> {
    const { db, now } = this.context;
    const first = await findRepeated(db, request);
    if (first) return toCommand(first);
    const { device, principal, command } = request;
    await recordAudit(db, principal, {
      ...{ action: 'command.finish', outcome: 'refused', at: new Date(now()) },
      ...{ subject: device.name, siteId: device.siteId, deviceId: device.id },
      details: { command, code: error.code },
    });
    throw error;
  }

  async #admit(request: CommandRequest, job: Job, ownObjection: Objection | null): Promise<CommandRow> {
    const { db, events, log, now } = this.context;
    const earlier = [...this.#running.keys()].filter(({ device }) => device.id === job.device.id);
    const isFree = earlier.every(({ offer, sent }) => mayOvertake(job.offer, offer, sent));
    const obstacle = ownObjection ?? (isFree ? null : objection('busy'));
    const intent = {
      label: job.spec.label,
      results: resultsOf(job.targets, undefined, () => null),
      overtakes: job.offer.urgent || earlier.length > 0,
      requestedAt: new Date(now()),
      bytesPlanned: bytesOf(stepsFor(job, job.targets)),
    };
    const { row, isNew } = await rightOfWay.during('command', () =>
      recordIntent(db, request, intent, obstacle && refused(obstacle)),
    );
    if (isNew && row.status !== 'pending') events.emit('command.changed', toCommand(row));
    if (isNew && row.status === 'pending') {
      const run = this.#run(row, request.principal, job, earlier)
        .catch((error: unknown) => log.error({ err: error, id: row.id }, 'A command was left unfinished'))
        .finally(() => this.#running.delete(job));
      this.#running.set(job, { id: row.id, run });
    }
    return row;
  }

  async #send(job: Job, earlier: Job[]): Promise<Attempt> {
    const attempt = await rightOfWay.during('command', () => sendOnce(job));
    job.sent = attempt.sent.length > 0;
    if (job.sent) for (const other of earlier) other.overtaken ||= !other.offer.urgent;
    return attempt;
  }

  async #run(row: CommandRow, actor: Actor, job: Job, earlier: Job[]): Promise<void> {
    const now = () => new Date(this.context.now());
    const { id } = row;
    const sending = this.#send(job, earlier);
    // Telling every open screen takes longer than the write, so that goes first unless it has to wait.
    await Promise.race([sending, pause(HEAD_START_MS, job.stopping)]);
    this.context.events.emit('command.changed', toCommand(row));
    const attempt = await sending;
    const progress = {
      gateReadings: attempt.gateReadings as unknown as Prisma.InputJsonObject,
      results: resultsOf(attempt.targets, attempt.before, () => null),
      sentAt: job.sent ? now() : null,
    };
    // The read-back must not wait for a slow database.
    const [outcome] = await Promise.all([readBack(job, attempt), job.sent && this.#store(actor, id, progress)]);
    // Whatever the outcome, the screens should not wait a whole interval to show what the controller now says.
    if (!job.stopping.aborted) this.worker.refresh(job.device.id, { settings: attempt.targets.length > 0 });
    const wire = { unitId: job.device.unitId, bytesSent: bytesOf(attempt.sent), answer: attempt.answer?.outcome };
    await this.#store(actor, id, { ...progress, ...outcome, finishedAt: now() }, wire);
  }

  /** Keeps trying while the database is away. If we stop first, the next start closes the command as unconfirmed. */
  async #store(actor: Actor, id: string, data: Prisma.CommandUpdateManyMutationInput, wire?: object): Promise<void> {
    const { db, events, log } = this.context;
    for (let tries = 1; ; tries++) {
      try {
        events.emit('command.changed', toCommand(await recordProgress(db, actor, id, data, wire)));
        return;
      } catch (error) {
        if (tries === 1) log.error({ err: error, id, data }, 'A command’s outcome could not be stored yet');
        if (this.#stopping.signal.aborted) return;
        await pause(STORE_AGAIN_MS, this.#stopping.signal);
      }
    }
  }
}
