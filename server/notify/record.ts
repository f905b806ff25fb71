import { GIVE_UP_AFTER_MS, retryDelayMs } from '@/lib/notify/timing';
import type { Db } from '../db/client';
import type { Channel as ChannelRow, Delivery as DeliveryRow, Prisma } from '../db/generated/client';
import type { Outcome } from './attempt';

/** After so many failures in a row, administrators are told. */
export const FAILING_AFTER = 3;
const KEEP_LOG_DAYS = 30;
/**
 * A channel that keeps failing rests between messages, so that a long backlog does not hammer its receiver.
 * Not from the start, or the first tries of one outage's alarms would hold up each other and their retries.
 */
const REST = { afterFailures: 100, stepMs: 250, longestMs: 8000 };
/** A receiver's mistake must not keep a shutdown from it for days. */
const LONGEST_RETRY_AFTER_MS = 3_600_000;

/** The channel works: whatever waited for a retry goes now. */
export async function markWorking(tx: Prisma.TransactionClient, channel: ChannelRow, at: Date): Promise<void> {
  await tx.channel.updateMany({
    where: { id: channel.id },
    data: { failures: 0, failingSince: null, lastError: null, pausedUntil: null, lastSentAt: at },
  });
  if (channel.failures === 0) return;
  await tx.delivery.updateMany({
    where: { channelId: channel.id, status: 'pending', reason: 'retry' },
    data: { dueAt: at },
  });
}

const askedMsOf = ({ error }: Outcome) => Math.min(error?.retryAfterMs ?? 0, LONGEST_RETRY_AFTER_MS);

function changeOf({ id, tries, firstTriedAt }: DeliveryRow, outcome: Outcome) {
  const { error, at, durationMs } = outcome;
  const endedAt = at + durationMs;
  if (!error) return { id, status: 'sent' };
  if (!error.retry || endedAt - (firstTriedAt?.getTime() ?? at) >= GIVE_UP_AFTER_MS) return { id, status: 'failed' };
  const due = new Date(endedAt + Math.max(retryDelayMs(tries + 1), askedMsOf(outcome)));
  return { id, status: 'pending', reason: 'retry', due };
}

async function markFailing(tx: Prisma.TransactionClient, channel: ChannelRow, batch: DeliveryRow[], outcome: Outcome) {
  const { error, at, durationMs, reached } = outcome;
  const gaveUp = batch.some((row) => changeOf(row, outcome).status === 'failed');
  const failures = Math.max(channel.failures + 1, gaveUp ? FAILING_AFTER : 0);
  const restMs = Math.max(Math.min((failures - REST.afterFailures) * REST.stepMs, REST.longestMs), askedMsOf(outcome));
  // If some recipients have it, the trouble is with the others and not with the channel.
  const pausedUntil = reached.length > 0 || restMs === 0 ? null : new Date(at + durationMs + restMs);
  await tx.channel.updateMany({
    where: { id: channel.id },
    data: { failures, pausedUntil, failingSince: channel.failingSince ?? new Date(at), lastError: error?.message },
  });
}

/** Of the messages alone, in one statement. */
export async function recordAttempt(tx: Prisma.TransactionClient, batch: DeliveryRow[], outcome: Outcome) {
  const { error, durationMs, reached } = outcome;
  const at = new Date(outcome.at);
  const changes = batch.map((row) => changeOf(row, outcome));
  await tx.$executeRaw`
    WITH tried AS (
      UPDATE deliveries d SET status = c.status, reason = c.reason, due_at = coalesce(c.due, due_at),
        tries = tries + 1, first_tried_at = coalesce(first_tried_at, ${at}),
        reached = ARRAY(SELECT DISTINCT unnest(reached || ${reached}::text[])),
        attachment = CASE WHEN c.status <> 'sent' THEN attachment END
      FROM jsonb_to_recordset(${JSON.stringify(changes)}::jsonb) AS c (id uuid, status text, reason text, due timestamptz)
      WHERE d.id = c.id RETURNING d.id
    )
    INSERT INTO delivery_attempts (delivery_id, at, duration_ms, error, batch_size)
    SELECT id, ${at}::timestamptz, ${Math.round(durationMs)}::int, ${error?.message ?? null}::text, ${batch.length}::int
    FROM tried`;
}

/** Of the messages and their channel. */
export async function recordOutcome(db: Db, channel: ChannelRow, batch: DeliveryRow[], outcome: Outcome) {
  await db.$transaction(async (tx) => {
    // The channel's row first, as an edit locks it, or the two could deadlock.
    await (outcome.error ? markFailing(tx, channel, batch, outcome) : markWorking(tx, channel, new Date(outcome.at)));
    await recordAttempt(tx, batch, outcome);
  });
}

/** The raise of an alarm that still stands is kept, since its all-clear depends on it. */
export async function pruneLog(db: Db, now: number): Promise<void> {
  const cutoff = new Date(now - KEEP_LOG_DAYS * 86_400_000);
  await db.$executeRaw`
    DELETE FROM deliveries d WHERE status <> 'pending' AND due_at < ${cutoff}
      AND NOT EXISTS (SELECT FROM alarms a WHERE a.id = d.alarm_id AND (a.cleared_at IS NULL OR a.cleared_at >= ${cutoff}))
      AND NOT EXISTS (SELECT FROM deliveries p WHERE p.alarm_id = d.alarm_id AND p.status = 'pending')`;
}
