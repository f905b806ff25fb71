import { isDeepStrictEqual } from 'node:util';
import type { Command, CommandInput, ValueResult } from '@/lib/api/control';
import type { Device } from '@/lib/api/fleet';
import { GenDeckError } from '@/lib/errors';
import { type Actor, auditInsert, recordAudit } from '../audit/record';
import type { Principal } from '../auth/principal';
import type { Context } from '../context';
import { insertInto } from '../db/bulk';
import type { Db } from '../db/client';
import type { Command as CommandRow, Prisma } from '../db/generated/client';
import { newId } from '../db/ids';
import { auditEventOf } from './audit';
import { objection, refused, unconfirmed, type Outcome } from './outcomes';

/** Well past the time within which a command is sent or refused. */
const ORPHANED_AFTER_MS = 15_000;

export const toCommand = (row: CommandRow): Command => ({
  id: row.id,
  deviceId: row.deviceId,
  siteId: row.siteId,
  command: row.command,
  label: row.label,
  status: row.status as Command['status'],
  code: row.code,
  message: row.message,
  results: row.results as ValueResult[],
  requestedBy: row.requestedBy,
  requestedAt: row.requestedAt.toISOString(),
  sentAt: row.sentAt?.toISOString() ?? null,
  finishedAt: row.finishedAt?.toISOString() ?? null,
});

export interface CommandRequest extends CommandInput {
  device: Device;
  principal: Principal;
  idempotencyKey: string | undefined;
}

interface Intent {
  label: string;
  results: ValueResult[];
  overtakes: boolean;
  requestedAt: Date;
  bytesPlanned: string | undefined;
}

/** The command that an earlier request with this Idempotency-Key made. */
export async function findRepeated(db: Db, request: CommandRequest): Promise<CommandRow | null> {
  const { device, principal, idempotencyKey, command, values = {} } = request;
  if (idempotencyKey === undefined) return null;
  const first = await db.command.findFirst({
    where: { deviceId: device.id, userId: principal.userId, idempotencyKey },
  });
  if (!first || (first.command === command && isDeepStrictEqual(first.values, JSON.parse(JSON.stringify(values)))))
    return first;
  const use = first.command === command ? 'with other values' : `for ${first.command}`;
  const message = `This Idempotency-Key was already used ${use}. Send a new key with each command.`;
  throw new GenDeckError('idempotency_key_reused', message, { status: 409 });
}

/** Stores a command before anything is sent. The unique indexes settle a race with another process. */
export async function recordIntent(
  db: Db,
  request: CommandRequest,
  intent: Intent,
  refusal: Outcome | null,
): Promise<{ row: CommandRow; isNew: boolean }> {
  const { device, principal, idempotencyKey, command, values = {} } = request;
  const { bytesPlanned, results, ...columns } = intent;
  const row: CommandRow = {
    ...{ ...columns, id: newId(), idempotencyKey: idempotencyKey ?? null, command, values },
    deviceId: device.id,
    deviceName: device.name,
    siteId: device.siteId,
    userId: principal.userId,
    requestedBy: principal.name,
    results: refusal ? results.map((result) => ({ ...result, took: false })) : results,
    ...{ gateReadings: null, sentAt: null, finishedAt: refusal && intent.requestedAt },
    ...(refusal ?? { status: 'pending', code: null, message: null }),
  };
  // One statement, as the write waits for this, and each trip to the database waits behind polls.
  const stored = await db.$executeRaw`
    WITH created AS (${insertInto('commands', [row])} ON CONFLICT DO NOTHING RETURNING id)
    ${auditInsert(principal, [auditEventOf(row, refusal ? {} : { bytesPlanned })])} WHERE EXISTS (SELECT FROM created)`;
  if (stored > 0) return { row, isNew: true };
  const first = await findRepeated(db, request);
  return first ? { row: first, isNew: false } : recordIntent(db, request, intent, refused(objection('busy')));
}

/** Changes a command that is still pending, so it is safe to call again. An outcome goes into the audit log with it. */
export function recordProgress(
  db: Db,
  actor: Actor,
  id: string,
  data: Prisma.CommandUpdateManyMutationInput,
  wire?: object,
) {
  async function change(tx: Prisma.TransactionClient) {
    const [row] = await tx.command.updateManyAndReturn({ where: { id, status: 'pending' }, data });
    if (row && row.status !== 'pending') await recordAudit(tx, actor, auditEventOf(row, wire));
    return row ?? tx.command.findUniqueOrThrow({ where: { id } });
  }
  return data.status === undefined ? change(db) : db.$transaction(change);
}

/** A command that its process left pending may have been sent, so it is closed and never replayed. */
export async function closeAbandoned({ db, events, now }: Context, where?: Prisma.CommandWhereInput): Promise<void> {
  for (const { id, userId, requestedBy } of await db.command.findMany({ where: { ...where, status: 'pending' } })) {
    const outcome = { ...unconfirmed('interrupted'), finishedAt: new Date(now()) };
    events.emit('command.changed', toCommand(await recordProgress(db, { userId, name: requestedBy }, id, outcome)));
  }
}

/** Closes what nobody is working on: its commit went unanswered, or its worker is gone and none has followed. */
export async function closeOrphans(context: Context, inHand: string[]): Promise<void> {
  const { db, cluster, now } = context;
  const orphans = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM commands
    WHERE status = 'pending' AND requested_at < ${new Date(now() - ORPHANED_AFTER_MS)} AND id <> ALL (${inHand}::uuid[])
    AND NOT EXISTS (
      SELECT FROM link_leases JOIN workers USING (token)
      WHERE device_id = commands.device_id AND expires_at > now() AND token IS DISTINCT FROM ${cluster?.token ?? null}::int
    )`;
  if (orphans.length > 0) await closeAbandoned(context, { id: { in: orphans.map(({ id }) => id) } });
}
