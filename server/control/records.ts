import type { Command } from '@/lib/api/control';
import type { Device } from '@/lib/api/fleet';
import { GenDeckError } from '@/lib/errors';
import type { CommandSpec } from '@/lib/profiles/types';
import type { Principal } from '../auth/principal';
import type { Db } from '../db/client';
import type { Command as CommandRow } from '../db/generated/client';
import { refused, unconfirmed, type Outcome } from './outcomes';

export const toCommand = (row: CommandRow): Command => ({
  id: row.id,
  deviceId: row.deviceId,
  siteId: row.siteId,
  command: row.command,
  label: row.label,
  status: row.status as Command['status'],
  code: row.code,
  message: row.message,
  results: [],
  requestedBy: row.requestedBy,
  requestedAt: row.requestedAt.toISOString(),
  sentAt: row.sentAt?.toISOString() ?? null,
  finishedAt: row.finishedAt?.toISOString() ?? null,
});

export interface Intent {
  device: Device;
  spec: CommandSpec;
  principal: Principal;
  idempotencyKey: string | undefined;
  requestedAt: Date;
}

/**
 * Stores a command before anything is sent. The unique indexes settle races: a repeated request finds its first
 * record, and a second command for a busy device is stored as refused.
 */
export async function recordIntent(
  db: Db,
  intent: Intent,
  refusal: Outcome | null,
): Promise<{ row: CommandRow; isNew: boolean }> {
  const { device, spec, principal, idempotencyKey, requestedAt } = intent;
  const request = { deviceId: device.id, userId: principal.userId, idempotencyKey };
  const [row] = await db.command.createManyAndReturn({
    skipDuplicates: true,
    data: {
      ...request,
      deviceName: device.name,
      siteId: device.siteId,
      requestedBy: principal.name,
      command: spec.name,
      label: spec.label,
      requestedAt,
      ...(refusal ? { ...refusal, finishedAt: requestedAt } : { status: 'pending' }),
    },
  });
  if (row) return { row, isNew: true };

  const first = idempotencyKey === undefined ? null : await db.command.findFirst({ where: request });
  if (!first) return recordIntent(db, intent, refused('busy'));
  if (first.command !== spec.name) {
    const message = `This Idempotency-Key was already used for ${first.command}. Send a new key with each command.`;
    throw new GenDeckError('idempotency_key_reused', message, { status: 409 });
  }
  return { row: first, isNew: false };
}

/** A command that an earlier process left pending may have been sent, so it is closed and never replayed. */
export async function closeAbandoned(db: Db, finishedAt: Date): Promise<void> {
  await db.command.updateMany({ where: { status: 'pending' }, data: { ...unconfirmed('interrupted'), finishedAt } });
}
