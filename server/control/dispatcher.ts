import { setMaxListeners } from 'node:events';
import type { Command, CommandInput } from '@/lib/api/control';
import type { Device } from '@/lib/api/fleet';
import { firstFailure, ownChecks } from '@/lib/control/gate';
import { GenDeckError, notFound } from '@/lib/errors';
import type { FixedCommand, Profile } from '@/lib/profiles/types';
import type { Principal } from '../auth/principal';
import type { Context } from '../context';
import type { Prisma } from '../db/generated/client';
import type { Worker } from '../worker/types';
import { refused } from './outcomes';
import { pause } from './pause';
import { readBack } from './read-back';
import { recordIntent, toCommand } from './records';
import { sendOnce, type Job } from './send';

const STORE_AGAIN_MS = 1000;

export interface CommandRequest extends CommandInput {
  device: Device;
  principal: Principal;
  idempotencyKey: string | undefined;
}

function requireSpec({ commands }: Profile, { command, device }: CommandRequest): FixedCommand {
  const spec = commands.find(({ name }) => name === command);
  if (spec && 'write' in spec) return spec;
  const known = commands.map(({ name }) => name).join(', ');
  const message = `The ${device.modelName} has no command "${command}". It has: ${known}.`;
  throw new GenDeckError('unknown_command', message, { field: 'command' });
}

/** Takes a command from request to recorded outcome. */
export class Dispatcher {
  readonly #running = new Set<Promise<void>>();
  readonly #stopping = new AbortController();

  constructor(
    private readonly context: Context,
    private readonly worker: Worker,
  ) {
    setMaxListeners(0, this.#stopping.signal);
  }

  async accept(request: CommandRequest): Promise<Command> {
    const acceptedAtMs = performance.now();
    const { device, principal, idempotencyKey } = request;
    const snapshot = this.worker.snapshot(device.id);
    if (!snapshot) throw notFound('device');
    const spec = requireSpec(snapshot.readings.profile, request);

    const permitted = principal.permissions.includes('operate');
    const failure = firstFailure(
      ownChecks(spec, {
        lockedOut: false,
        permitted,
        controlEnabled: device.controlEnabled,
        contact: snapshot.contact,
      }),
    );
    const unconfirmedHazard = spec.hazards.length > 0 && request.confirm?.trim() !== device.name;
    const refusal = failure ? refused(failure.code) : unconfirmedHazard ? refused('confirmation_required') : null;

    const intent = { device, spec, principal, idempotencyKey, requestedAt: new Date(this.context.now()) };
    const { row, isNew } = await recordIntent(this.context.db, intent, refusal);
    const command = toCommand(row);
    if (isNew) this.context.events.emit('command.changed', command);
    if (isNew && command.status === 'pending') {
      const job = { worker: this.worker, device, spec, acceptedAtMs, stopping: this.#stopping.signal };
      const run = this.#run(command.id, job)
        .catch((error: unknown) => this.context.log.error({ err: error, command }, 'A command was left unfinished'))
        .finally(() => this.#running.delete(run));
      this.#running.add(run);
    }
    return command;
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await Promise.all(this.#running);
  }

  async #run(id: string, job: Job): Promise<void> {
    const attempt = await sendOnce(job);
    const progress = {
      gateReadings: attempt.gateReadings as Prisma.InputJsonObject | undefined,
      sentAt: attempt.sent ? new Date(this.context.now()) : null,
    };
    let { outcome } = attempt;
    if (!outcome) {
      // The read-back must not wait for a slow database.
      const announced = this.#store(id, progress);
      outcome = await readBack(job, attempt.sent && attempt.acknowledged);
      await announced;
    }
    // Whatever the outcome, the screens should not wait a whole interval to show what the controller now says.
    if (!job.stopping.aborted) this.worker.refresh(job.device.id);
    await this.#store(id, { ...progress, ...outcome, finishedAt: new Date(this.context.now()) });
  }

  /** Keeps trying while the database is away. If we stop first, the next start closes the command as unconfirmed. */
  async #store(id: string, data: Prisma.CommandUpdateInput): Promise<void> {
    const { db, events, log } = this.context;
    for (let tries = 1; ; tries++) {
      try {
        events.emit('command.changed', toCommand(await db.command.update({ where: { id }, data })));
        return;
      } catch (error) {
        if (tries === 1) log.error({ err: error, id, data }, 'A command’s outcome could not be stored yet');
        if (this.#stopping.signal.aborted) return;
        await pause(STORE_AGAIN_MS, this.#stopping.signal);
      }
    }
  }
}
